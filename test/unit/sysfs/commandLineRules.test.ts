import { expect, test } from "vitest";
import { applyFix, expectFindings } from "../../support/marked";
import { project } from "../../support/project";

function findingsOf(line: string, settings = {}) {
  const { service, path } = project({ "cmdline.txt": line }, settings);
  return service.findings(path("cmdline.txt"));
}

const codesOf = (line: string, settings = {}) =>
  findingsOf(line, settings).map(({ severity, code }) => `${severity} ${code.replace("cmdline-", "")}`);

test.each([
  ["intel_pstate=disabled", "error invalid-value", "intel_pstate=disable"],
  ["intel_pstate=passive,no_hwp", "error invalid-value", "intel_pstate=passive intel_pstate=no_hwp"],
  ["amd_pstate=disabled", "error invalid-value", "amd_pstate=disable"],
  ["idle=pol", "error invalid-value", "idle=poll"],
  ["cpuidle.off", "error invalid-value", "cpuidle.off=1"],
  ["cpufreq.off=yes", "error invalid-value", undefined],
  ["nohz=disable", "error invalid-value", undefined],
  ["nohz_full=1..3", "error invalid-value", undefined],
  ["mem_sleep_default=mem", "error invalid-value", undefined],
  ["resume=sda2", "error invalid-value", undefined],
  ["intel_idle.max_cstate=C1", "error invalid-value", undefined],
  ["cpuidle.governor=meno", "warning unknown-governor", "cpuidle.governor=menu"],
  ["cpufreq.default_governor=teo", "warning unknown-governor", undefined],
  ["cpuidle.govenor=teo", "warning misspelled", "cpuidle.governor=teo"],
  ["intel_idle.max_cstates=1", "warning misspelled", "intel_idle.max_cstate=1"],
  ["intel_pstate.disable=1", "warning misspelled", "intel_pstate=disable"],
  ["cpuidle=off", "warning misspelled", "cpuidle.off=1"],
  ["cpufreq.governor=performance", "warning misspelled", undefined],
  ["cpuidle.governor=teo cpuidle.governor=menu", "warning overridden", undefined],
  ["cpuidle.off=1 cpuidle.governor=teo", "warning no-effect", undefined],
  ["intel_pstate=active cpufreq.default_governor=schedutil", "warning no-effect", undefined],
  ["nohz=off nohz_full=1-3", "warning no-effect", undefined],
  ["idle=poll intel_idle.max_cstate=1", "info no-effect", undefined],
  ["intel_idle.max_cstate=0", "info idle-driver", "intel_idle.max_cstate=0 processor.max_cstate=1"],
  ["intel_idle.max_cstate=0 processor.max_cstate=0", "info idle-driver", undefined],
  ["processor.max_cstate=1", "hint idle-driver", undefined],
])("%s", (line, code, mended) => {
  expect(codesOf(line)).toEqual([code]);
  if (mended) expect(applyFix(findingsOf(line)[0].fixes()[0])).toBe(mended);
});

test.each([
  "console=ttyS0,115200 root=/dev/sda1 rw splash vendor.thing=1 nosmt",
  "intel-pstate=passive intel_pstate=no_hwp amd_pstate=guided cpuidle.governor=TEO",
  "intel_idle.max_cstate=0 processor.max_cstate=1",
  "resume=UUID=0a1b-2c resume_offset=4096 mem_sleep_default=deep nohz=on nohz_full=1-3,5,8-N",
  "cpuidle.off=0 cpuidle.governor=teo intel_idle.no_acpi",
  "intel_pstate=${mode} -- idle=never",
])("%s is fine", (line) => {
  expect(codesOf(line)).toEqual([]);
});

test("an option follows the kernel's version and architecture", () => {
  expect(findingsOf("amd_pstate=active", { kernelVersion: "6.1" })[0].message).toContain(
    "added in Linux 6.3, so Linux 6.1 ignores it",
  );
  expect(codesOf("idle=poll", { arch: "arm64" })).toEqual(["info other-architecture"]);
  expect(codesOf("idle=wait", { arch: "powerpc" })).toEqual([]);
});

test("GRUB's two variables make one line", () => {
  expectFindings(
    "etc/default/grub",
    `GRUB_CMDLINE_LINUX_DEFAULT="quiet mem_sleep_default=deep"
GRUB_CMDLINE_LINUX="mem_sleep_default=s2idle"
                    ^^^^^^^^^^^^^^^^^^^^^^^^ cmdline-overridden`,
  );
});

test.each([
  ["board.dts", '/dts-v1/;\n/ { chosen { bootargs = "rw cpuidle.governor=meno"; }; };\n'],
  ["board_defconfig", 'CONFIG_CMDLINE="rw cpuidle.governor=meno"\n'],
  ["extlinux.conf", "label é\n  append rw cpuidle.governor=meno\n"],
  ["loader/entries/a.conf", "options rw cpuidle.governor=meno\n"],
])("%s is checked, at the value", (name, text) => {
  const { service, path } = project({ [name]: text });
  const findings = service.findings(path(name)).filter(({ code }) => code.startsWith("cmdline-"));
  expect(findings.map(({ span }) => span.start)).toEqual([text.indexOf("meno")]);
});

test.each([
  ["default/grub", 'GRUB_CMDLINE_LINUX="idle=pol"\n', "# kwatt-ignore cmdline-invalid-value\n"],
  ["a.dtsi", '/ { chosen { bootargs = "nohz=disable"; }; };\n', "// kwatt-ignore cmdline-invalid-value\n"],
  ["default/grub", 'GRUB_CMDLINE_LINUX="quiet\nidle=pol"\n', undefined],
  ["cmdline.txt", "idle=pol\n", undefined],
])("a finding in %s can be silenced only where a comment is safe: %j", (name, text, comment) => {
  const { service, path } = project({ [name]: text });
  const finding = service.findings(path(name)).find(({ code }) => code === "cmdline-invalid-value");
  const fix = finding.fixes().find(({ title }) => title.startsWith("Silence"));
  expect(fix && applyFix(fix)).toBe(comment && comment + text);
});
