import { expect, test } from "vitest";
import { kernelTreeFiles, project } from "../../support/project";

const POLICY = "/sys/devices/system/cpu/cpufreq/policy0";
const CONSERVATIVE = "/sys/devices/system/cpu/cpufreq/conservative";

function severitiesOf(name: string, text: string, kernelVersion?: string, files = {}) {
  const { service, path } = project({ ...files, [name]: text }, { kernelVersion });
  return service
    .findings(path(name))
    .map(({ severity }) => severity)
    .join();
}

test.each([
  ["a.sh", `echo dynamic > ${POLICY}/energy_performance_preference`, "error", ""],
  ["a.sh", `echo custom > ${POLICY}/energy_performance_preference`, "error", "error"],
  ["a.sh", "echo max-power > /sys/firmware/acpi/platform_profile", "error", ""],
  ["a.sh", "echo 1 > /sys/power/freeze_filesystems", "hint", ""],
  ["a.sh", `echo 0x5 > ${CONSERVATIVE}/freq_step`, "warning", ""],
  ["a.sh", `echo 10% > ${CONSERVATIVE}/freq_step`, "", "error"],
  ["cmdline.txt", "intel_pstate=no_cas", "error", ""],
  ["cmdline.txt", "intel_idle.no_native", "info", ""],
  ["cmdline.txt", "intel_idle.preferred_cstates=2", "", "info"],
  ["cmdline.txt", "intel_pstate=no_hwp intel_pstate=hwp_only", "warning", "warning"],
  ["cmdline.txt", "test_suspend=mem,3", "", ""],
  ["cmdline.txt", "test_suspend=mem,often", "error", "error"],
  ["cmdline.txt", "test_suspend=deep", "error", "error"],
])("%s: %s", (name, text, on612, on73) => {
  expect([severitiesOf(name, text, "6.12"), severitiesOf(name, text, "7.3")]).toEqual([on612, on73]);
});

test("with no known version, a word of a newer kernel is accepted", () => {
  expect(severitiesOf("cmdline.txt", "intel_pstate=no_cas")).toBe("");
  expect(severitiesOf("a.sh", "echo max-power > /sys/firmware/acpi/platform_profile")).toBe("");
});

test("with no known version, a finding is only as severe as it is on every series", () => {
  // 6.18 takes 0x5, and 6.1 reads 1.8GHz as 1 instead of refusing it.
  expect(severitiesOf("a.sh", `echo 0x5 > ${CONSERVATIVE}/freq_step`)).toBe("info");
  expect(severitiesOf("a.sh", `echo 1.8GHz > ${POLICY}/scaling_max_freq`)).toBe("warning");
});

test("a word that the user's tree adds is accepted", () => {
  const source =
    'static const char * const profile_names[] = {\n\t[TURBO] = "turbo", /* not "eco" */\n};\nchar *other = "eco";\n';
  const files = { ...kernelTreeFiles(), "drivers/acpi/platform_profile.c": source };
  const write = (word: string) =>
    severitiesOf("a.sh", `echo ${word} > /sys/firmware/acpi/platform_profile`, undefined, files);
  expect([write("turbo"), write("eco")]).toEqual(["", "error"]);
});
