import { type CommentSyntax, testFixes } from "../../../support/fixProperty";
import { configHeader, toyKernel } from "../../../support/toyKernel";

const hash = [(note: string) => `# ${note}`];
const errorsOf = (code: string) => (_text, findings) =>
  findings.filter((finding) => finding.code === code).map(({ message }) => message);

const CONFIG: CommentSyntax = {
  above: hash,
  after: hash,
  except: /^#(?! CONFIG)/,
  // Only a bool or a tristate can have a comment after it and still be read.
  exceptAfter: /^(?!CONFIG_\w+ ?= ?[ymn]$)/,
  isAboutFirstWord: true,
  respelt: (text) => text.replace(/^(CONFIG_\w+)=n\b/gm, "# $1 is not set"),
  syntaxErrors: errorsOf("config-malformed-line"),
};
const KCONFIG: CommentSyntax = {
  above: hash,
  after: hash,
  except: /^\t {2}|help/,
  syntaxErrors: errorsOf("kconfig-syntax"),
};

const DEFCONFIG = "arch/arm64/configs/defconfig";
const DRIVERS = `config ARM64\n\tdef_bool y
config ARM_PSCI_CPUIDLE\n\tbool "PSCI"\nconfig CPU_THERMAL\n\tbool "CPUs"\nconfig CPU_FREQ_THERMAL\n\tbool "cpufreq"\n`;
const files = { ...toyKernel(), "arch/arm64/Kconfig": DRIVERS };
const lines = (text: string) =>
  text
    .split(" ")
    .map((line) => `CONFIG_${line}\n`)
    .join("");
const inTree = (code: string, text: string, name = DEFCONFIG) => ({ code: `config-${code}`, name, text, files });
const alone = (code: string, text: string) => ({ code: `config-${code}`, name: "power.config", text });
const kconfig = (code: string, text: string) => ({ code: `kconfig-${code}`, name: "arch/arm64/Kconfig", text, files });

const CPUFREQ_OFF = lines("SMP=y CPU_FREQ=n CPUFREQ_DT=y ENERGY_MODEL=y");

testFixes(["config", "kconfig"], (name) => (name.endsWith("Kconfig") ? KCONFIG : CONFIG), [
  inTree("unmet-dependency", lines("CPU_FREQ=n SWAP=y ENERGY_MODEL=y")),
  inTree("unmet-dependency", lines("ENERGY_MODEL=y SWAP=y")),
  inTree("unmet-dependency", lines("CRC=n SENSOR=y")),
  inTree("unmet-dependency", CPUFREQ_OFF),
  inTree("unmet-dependency", configHeader() + CPUFREQ_OFF, ".config"),
  inTree("unmet-dependency", lines("CPU_FREQ=n ENERGY_MODEL=y"), "kernel/configs/eas.config"),
  alone("unmet-dependency", lines("CPU_FREQ=n CPUFREQ_DT=y CPU_FREQ_STAT=y")),
  inTree("overridden-by-select", lines("BUS=y SENSOR=y CRC=n")),
  inTree("modules-off", lines("BUS=m")),
  inTree("no-prompt", lines("SMP=y HELPER=y")),
  inTree("choice-conflict", lines("HZ_PERIODIC=y NO_HZ_IDLE=y")),
  inTree("out-of-range", lines("SMP=y NR_CPUS=500")),
  inTree("wrong-type", lines("SMP=m NR_CPUS=0x10 HOSTNAME=box")),
  inTree("unknown-symbol", lines("ENERGY_MODLE=y ARM_BOARD=y SMP=y")),
  alone("unknown-symbol", lines("ENERGY_MODLE=y")),
  inTree("set-twice", lines("SMP=y SWAP=y SMP=n")),
  inTree("malformed-line", "CONFIG_SMP = y\n# CONFIG_SWAP is not set, for now\n"),
  inTree("debug-option", lines("SMP=y PM_DEBUG=y")),
  alone("debug-option", lines("PM_DEBUG=y")),
  inTree("governor-rules-out-eas", lines("SMP=y CPU_FREQ=y CPU_FREQ_GOV_SCHEDUTIL=y ENERGY_MODEL=y")),
  inTree("energy-model-without-schedutil", lines("SMP=y CPU_FREQ=y ENERGY_MODEL=y")),
  inTree("idle-governor-tick-mode", lines("CPU_IDLE=y CPU_IDLE_GOV_LADDER=y")),
  inTree("power-allocator-without-energy-model", lines("SMP=y THERMAL_GOV_POWER_ALLOCATOR=y")),
  inTree("hibernation-without-swap", lines("SWAP=n HIBERNATION=y")),
  inTree("cpuidle-without-driver", lines("CPU_IDLE=y")),
  inTree("cpu-thermal-without-cpufreq-cooling", lines("CPU_THERMAL=y CPU_FREQ_THERMAL=n")),
  alone("text-after-value", "CONFIG_PM=yes\nCONFIG_PM_DEBUG=yCONFIG_SMP=y\n"),
  kconfig("undefined-symbol", 'config A\n\tbool "A"\n\tdepends on CPU_FRQ\n'),
  kconfig("other-version", "config A\n\tboolean Word\n\t---help---\n\t  Text.\n"),
]);
