import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { type CommentSyntax, testFixes } from "../../../support/fixProperty";
import { applyFix } from "../../../support/marked";
import { project } from "../../../support/project";

const CPU = "/sys/devices/system/cpu";
const POLICY = `${CPU}/cpufreq/policy0`;
const EACH = `${CPU}/cpu*/cpufreq/scaling_governor`;
const hash = (note: string) => `# ${note}`;

/** `sh -n` reads a script without running it. */
const shell: CommentSyntax = {
  above: [hash],
  after: [hash],
  except: /^#!/,
  syntaxErrors: (text) =>
    spawnSync("sh", ["-n"], { input: text.replaceAll("\r", "") }).status === 0 ? [] : ["sh refuses it"],
};
const settings: CommentSyntax = { above: [hash], syntaxErrors: () => [] };

const script = (code: string, text: string) => ({ code, name: "a.sh", text: `#!/bin/sh\n${text}\n` });
const grub = (code: string, line: string) => ({ code, name: "default/grub", text: `GRUB_CMDLINE_LINUX="${line}"\n` });

testFixes(["sysfs", "cmdline"], (name) => (/\.sh$|grub$/.test(name) ? shell : settings), [
  script("sysfs-glob-redirect", `echo powersave >${EACH} 2>/dev/null`),
  script("sysfs-glob-redirect", `>${EACH} echo powersave`),
  script("sysfs-glob-redirect", `if true; then echo > ${EACH} powersave; fi`),
  script("sysfs-sudo-redirect", `sudo echo powersave>${EACH}`),
  script("sysfs-sudo-redirect", `doas echo powersave > ${EACH}`),
  script("sysfs-value-as-descriptor", `echo 1>${CPU}/cpu1/online`),
  script("sysfs-invalid-value", `echo "1.8 GHz" > ${POLICY}/scaling_max_freq`),
  script("sysfs-out-of-range", `echo 150 > ${CPU}/intel_pstate/max_perf_pct`),
  script("sysfs-wrong-unit", `LIMIT=1800\necho $LIMIT > ${POLICY}/scaling_max_freq`),
  script("sysfs-wrong-unit", "cpupower frequency-set --max=1800"),
  script("sysfs-unknown-governor", `echo powersafe > ${POLICY}/scaling_governor`),
  script("sysfs-misspelled", `echo 1 > ${POLICY}/scaling_max_frq`),
  script("sysfs-wrong-folder", `echo 1 > ${CPU}/cpufreq/no_turbo`),
  script("sysfs-read-only", `echo 1800000 > ${POLICY}/cpuinfo_max_freq`),
  script(
    "sysfs-epp-under-performance",
    `echo performance > ${POLICY}/scaling_governor\necho power > ${POLICY}/energy_performance_preference`,
  ),
  {
    code: "sysfs-redirect-without-shell",
    name: "a.service",
    text: "ExecStart=-/bin/echo deep > /sys/power/mem_sleep\n",
  },
  { code: "sysfs-redirect-without-shell", name: "a.rules", text: 'RUN+="/bin/echo deep > /sys/power/mem_sleep"\n' },
  { code: "sysfs-ignored-key", name: "tlp.conf", text: "CPU_BOOST_ON_AC = 1\nCPU_BOST_ON_BAT=0\n" },
  grub("cmdline-misspelled", "quiet cpuidle=off"),
  grub("cmdline-invalid-value", "intel_pstate=passive,no_hwp"),
  grub("cmdline-unknown-governor", "cpuidle.governor=tea"),
  grub("cmdline-idle-driver", "intel_idle.max_cstate=0"),
  { code: "cmdline-misspelled", name: "a.conf", text: "options processor max_cstat=1\n" },
]);

function fixesOf(name: string, text: string) {
  const { service, path } = project({ [name]: text });
  const fixes = service.findings(path(name)).flatMap((finding) => finding.fixes());
  return fixes.filter(({ title }) => !title.startsWith("Silence")).map(applyFix);
}

test("a redirection in front of its command moves behind it", () => {
  expect(fixesOf("a.sh", `>${EACH} echo powersave`)).toEqual([`echo powersave | tee ${EACH} > /dev/null`]);
});

test("no fix puts a space into a value that has no quotes", () => {
  expect(fixesOf("default/grub", "GRUB_CMDLINE_LINUX=intel_idle.max_cstate=0")).toEqual([]);
});
