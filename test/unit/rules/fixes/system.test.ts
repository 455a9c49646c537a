import { type CommentSyntax, type FixCase, testFixes } from "../../../support/fixProperty";
import { qualcommBoard } from "../../capture/qualcommBoard";
import { treeWithDrivers, writtenConfig } from "../../system/files";

const CPU = "/sys/devices/system/cpu";
const files = { ...treeWithDrivers, "b.dts": '#include "soc.dtsi"\n', "q.dts": qualcommBoard() };

const syntax: CommentSyntax = {
  above: [(note) => `# ${note}`],
  // A config's header must stay its first lines.
  except: /^#(?! CONFIG)/,
  isAboutFirstWord: true,
  syntaxErrors: (_, findings) =>
    findings.filter(({ code }) => code === "config-malformed-line").map(({ message }) => message),
};

const config = (code: string, board: string, changes: Record<string, string>): FixCase => ({
  code,
  name: ".config",
  text: writtenConfig(changes),
  files,
  named: { board },
});

const script = (code: string, line: string): FixCase => ({
  code,
  name: "t.sh",
  text: `#!/bin/sh\n${line}\n`,
  files: { ...files, ".config": writtenConfig({ CPU_IDLE_GOV_LADDER: "n" }) },
  named: { board: "b.dts", config: ".config" },
});

testFixes(["system"], syntax, [
  config("system-driver-off", "q.dts", { VENDOR_FREQ_HW: "n" }),
  config("system-feature-off", "b.dts", { ENERGY_MODEL: "n" }),
  config("system-governor-not-built", "b.dts", { CPU_IDLE_GOV_LADDER: "n", CMDLINE: '"cpuidle.governor=ladder"' }),
  script("system-frequency-not-on-board", `echo 1300000 > ${CPU}/cpufreq/policy0/scaling_max_freq`),
  script("system-governor-not-on-board", `echo ladder > ${CPU}/cpuidle/current_governor`),
  {
    ...script("system-attribute-off", `echo 1 > ${CPU}/cpu0/cpuidle/state1/disable`),
    files: { ...files, ".config": writtenConfig({ CPU_IDLE: "n" }) },
  },
]);
