import { describe, expect, test } from "vitest";
import { applyFix, expectFindings } from "../../support/marked";
import { kernelTreeFiles, project } from "../../support/project";

const CPU = "/sys/devices/system/cpu";
const POLICY = `${CPU}/cpufreq/policy0`;

function findingsOf(text: string, name = "tune.sh", settings: object = { kernelVersion: "6.12" }) {
  const { service, path } = project({ [name]: text }, settings);
  return service.findings(path(name));
}

const codesOf = (...args: Parameters<typeof findingsOf>) =>
  findingsOf(...args).map(({ severity, code }) => `${severity} ${code.replace("sysfs-", "")}`);

describe("values", () => {
  test.each([
    ["1800", `${POLICY}/scaling_max_freq`, "warning wrong-unit", "1800000"],
    ["1800000000", `${CPU}/cpu*/cpufreq/scaling_min_freq`, "warning wrong-unit", "1800000"],
    ["800000", "/sys/class/devfreq/ff9a0000.gpu/max_freq", "warning wrong-unit", "800000000"],
    ["800", "/sys/devices/platform/ff9a0000.gpu/devfreq/ff9a0000.gpu/min_freq", "warning wrong-unit", "800000000"],
    ["85", "/sys/devices/virtual/thermal/thermal_zone0/trip_point_1_temp", "warning wrong-unit", "85000"],
    ["125", "/sys/class/powercap/intel-rapl:0/constraint_0_power_limit_uw", "warning wrong-unit", "125000000"],
    ["1.8GHz", `${POLICY}/scaling_max_freq`, "error invalid-value", "1800000"],
    ["1.8GHz", `${POLICY}/scaling_setspeed`, "warning invalid-value", "1800000"],
    ["1.8", `${POLICY}/scaling_max_freq`, "error invalid-value", "1800000"],
    ["10ms", `${POLICY}/schedutil/rate_limit_us`, "error invalid-value", "10000"],
    ["balance-power", `${POLICY}/energy_performance_preference`, "error invalid-value", "balance_power"],
    ["enable", "/sys/bus/usb/devices/1-1/power/wakeup", "error invalid-value", "enabled"],
    ["off", "/sys/bus/pci/devices/0000:00:02.0/power/control", "error invalid-value", undefined],
    ["deep", "/sys/power/state", "error invalid-value", undefined],
    ["true", `${CPU}/cpu0/cpuidle/state1/disable`, "error invalid-value", undefined],
    ["150", `${CPU}/intel_pstate/max_perf_pct`, "warning out-of-range", "100"],
    ["101", `${CPU}/cpufreq/ondemand/up_threshold`, "error out-of-range", undefined],
    ["11", `${POLICY}/conservative/sampling_down_factor`, "error out-of-range", undefined],
    ["256", `${POLICY}/energy_performance_preference`, "error out-of-range", undefined],
    ["2", "/proc/sys/kernel/sched_energy_aware", "error out-of-range", undefined],
    ["powersafe", `${CPU}/*/cpufreq/scaling_governor`, "warning unknown-governor", "powersave"],
    ["interactive", `${POLICY}/scaling_governor`, "warning unknown-governor", undefined],
    ["schedutil", `${CPU}/cpuidle/current_governor`, "warning unknown-governor", undefined],
    ["stepwise", "/sys/class/thermal/thermal_zone0/policy", "warning unknown-governor", "step_wise"],
  ])("%s in %s", (value, path, code, mended) => {
    const text = `echo "${value}" | tee ${path}`;
    expect(codesOf(text)).toEqual([code]);
    const [fix] = findingsOf(text)[0].fixes();
    if (mended) expect(applyFix(fix)).toBe(`echo "${mended}" | tee ${path}`);
    else expect(fix.title).toMatch(/^Silence/);
  });

  test.each([
    ["1800000", `${POLICY}/scaling_max_freq`],
    ["0", `${POLICY}/scaling_min_freq`],
    ["99999999", `${POLICY}/scaling_max_freq`],
    ["2147483647", `${POLICY}/scaling_max_freq`],
    ["Performance", `${POLICY}/scaling_governor`],
    ["128", `${POLICY}/energy_performance_preference`],
    ["11", `${POLICY}/ondemand/sampling_down_factor`],
    ["n/a", `${CPU}/cpu0/power/pm_qos_resume_latency_us`],
    ["-1", "/sys/bus/usb/devices/1-1/power/autosuspend_delay_ms"],
    ["on", `${CPU}/cpu1/online`],
    ["1525", "/sys/class/devfreq/soc:vendor,cpubw/min_freq"],
    ["80%", `${CPU}/intel_pstate/max_perf_pct`],
    ["$1", `${POLICY}/scaling_max_freq`],
    ["1800", "$DIR/scaling_max_freq"],
    ["1", "/sys/devices/$a/$b/online"],
    ["1", "/sys/kernel/mm/ksm/run"],
  ])("%s in %s is fine", (value, path) => {
    expect(codesOf(`echo ${value} > ${path}`)).toEqual([]);
  });

  test("6.1 reads the leading digits of a limit, where 6.12 refuses it", () => {
    const text = `echo 1800MHz > ${POLICY}/scaling_max_freq`;
    expect(findingsOf(text, "a.sh", { kernelVersion: "6.1" })[0].message).toContain("as 1.8 MHz");
    expect(findingsOf(text)[0].message).toContain("refuses");
  });

  test("a wrong unit says what the number means, what follows and what to write", () => {
    expect(findingsOf(`echo 1800 > ${POLICY}/scaling_max_freq`)[0].message).toBe(
      "scaling_max_freq is in kHz, so 1800 means 1.8 MHz, which pins the CPUs to their lowest frequency. " +
        "For 1.8 GHz, write 1800000.",
    );
  });

  test("a value in a variable is reported once at its use, and mended where it is typed", () => {
    const [finding] = expectFindings(
      "a.sh",
      `F=1800
for c in 0 1 2; do
  echo $F > ${CPU}/cpu$c/cpufreq/scaling_max_freq
       ^^ sysfs-wrong-unit
done`,
    );
    expect(applyFix(finding.fixes()[0])).toMatch(/^F=1800000\n/);
  });

  test("a value passed to a function is reported at the call", () => {
    expectFindings(
      "a.sh",
      `put() { echo "$1" > ${POLICY}/$2; }
put 600000 scaling_min_freq
put 1800 scaling_max_freq
    ^^^^ sysfs-wrong-unit`,
    );
  });

  test("a governor in the tree is accepted, and a vendor's in Android is a hint", () => {
    const files = { ...kernelTreeFiles(), "drivers/cpufreq/cpufreq_mine.c": "" };
    expectFindings("a.sh", `echo mine > ${POLICY}/scaling_governor`, { files });
    expect(codesOf(`on boot\n write ${POLICY}/scaling_governor walt`, "init.rc")).toEqual(["hint unknown-governor"]);
  });
});

describe("names", () => {
  test.each([
    [`${POLICY}/scaling_govenor`, "warning misspelled", `${POLICY}/scaling_governor`],
    [`${POLICY}/scaling_max_frequency`, "warning misspelled", `${POLICY}/scaling_max_freq`],
    [`${CPU}/cpu*/cpufeq/scaling_max_freq`, "warning misspelled", `${CPU}/cpu*/cpufreq/scaling_max_freq`],
    [`${CPU}/cpu0/cpuidle/state2/disabled`, "warning misspelled", `${CPU}/cpu0/cpuidle/state2/disable`],
    [`${CPU}/intel_pstate/max_perf`, "warning misspelled", `${CPU}/intel_pstate/max_perf_pct`],
    [`${CPU}/intel_pstate/turbo`, "hint unknown-attribute", undefined],
    [
      "/sys/class/powercap/rapl:0/constraint_1_power_limit_w",
      "warning misspelled",
      "/sys/class/powercap/rapl:0/constraint_1_power_limit_uw",
    ],
    ["/sys/power/staet", "warning misspelled", "/sys/power/state"],
    [`${CPU}/cpufreq/intel_pstate/no_turbo`, "warning wrong-folder", `${CPU}/intel_pstate/no_turbo`],
    [`${CPU}/cpu0/scaling_governor`, "warning wrong-folder", undefined],
    [`${POLICY}/cpuinfo_max_freq`, "error read-only", `${POLICY}/scaling_max_freq`],
    [`${CPU}/cpu0/cpuidle/state1/latency`, "error read-only", undefined],
    [`${POLICY}/schedutil/up_rate_limit_us`, "hint unknown-attribute", undefined],
    [`${CPU}/cpufreq/interactive/io_is_busy`, "hint unknown-attribute", undefined],
    ["/sys/bus/usb/devices/1-1/power/level", "info obsolete", undefined],
    [`${CPU}/sched_mc_power_savings`, "warning obsolete", undefined],
  ])("%s", (path, code, mended) => {
    const text = `echo $1 | tee ${path}`;
    expect(codesOf(text)).toEqual([code]);
    if (mended) expect(applyFix(findingsOf(text)[0].fixes()[0])).toBe(`echo $1 | tee ${mended}`);
  });

  test.each([
    `cat ${POLICY}/cpuinfo_max_freq`,
    "ls /sys/class/devfreq/gpu /sys/class/powercap/rapl:0 /sys/kernel/debug/energy_model/cpu0/ps:500000",
    `F=${POLICY}/scaling_governor; echo "$F:"`,
    `P=${POLICY}/scaling_max_fre; cat \${P}q`,
    `ls ${POLICY} ${POLICY}/stats ${CPU}/cpu0/topology/core_id ${POLICY}/scaling_*`,
  ])("%s is fine", (text) => {
    expect(codesOf(text)).toEqual([]);
  });

  test("the tree's ABI files add obsolete, read-only and nearly spelled names", () => {
    const files = {
      ...kernelTreeFiles(),
      "Documentation/ABI/obsolete/sysfs-a": "What: /sys/kernel/old\nDescription: Old.\n",
      "Documentation/ABI/testing/sysfs-b": "What: /sys/kernel/counters\nDescription: (RO) Counts.\n",
    };
    const marked = `cat /sys/kernel/old /sys/kernel/countres1 /sys/kernel/counterz
                ^^^ sysfs-obsolete
                                                      ^^^^^^^^ sysfs-misspelled
echo 0 > /sys/kernel/counters
         ^^^^^^^^^^^^^^^^^^^^ sysfs-read-only`;
    expectFindings("a.sh", marked, { files });
  });
});

test("a glob after > is turned into a tee; one that a loop has expanded is fine", () => {
  const glob = `${CPU}/cpu*/cpufreq/scaling_governor`;
  const [finding] = findingsOf(`echo schedutil > ${glob}`);
  expect(finding.code).toBe("sysfs-glob-redirect");
  expect(applyFix(finding.fixes()[0])).toBe(`echo schedutil | tee ${glob} > /dev/null`);
  expect(codesOf(`for f in ${glob}; do echo schedutil > $f; done`)).toEqual([]);
});

describe("order", () => {
  const put = (value: string | number, name: string, folder = POLICY) => `echo ${value} > ${folder}/${name}`;
  const min = (kHz: number, folder?: string) => put(kHz, "scaling_min_freq", folder);
  const max = (kHz: number, folder?: string) => put(kHz, "scaling_max_freq", folder);
  const performance = put("performance", "scaling_governor");
  const preference = put("power", "energy_performance_preference");

  test.each([
    [[min(2000000), max(1000000)], "min-above-max"],
    [[max(1000000, `${CPU}/cpu0/cpufreq`), min(2000000)], "min-above-max"],
    [[`for p in ${CPU}/cpufreq/policy*; do`, max(1000000, "$p"), "done", min(2000000)], "min-above-max"],
    [[min(2000000, `${CPU}/cpu$1/cpufreq`), max(1000000, `${CPU}/cpu$1/cpufreq`)], "min-above-max"],
    [[put(80, "min_perf_pct", `${CPU}/intel_pstate`), put(50, "max_perf_pct", `${CPU}/intel_pstate`)], "min-above-max"],
    [[performance, preference], "epp-under-performance"],
    [[`[ -w ${POLICY}/scaling_governor ] && ${performance}`, preference], "epp-under-performance"],
  ])("%j", (lines, code) => {
    expect(codesOf(lines.join("\n"))).toEqual([`warning ${code}`]);
  });

  test.each([
    [[min(400000), max(800000), min(1200000), max(1600000)]],
    [[min(2000000), max(1000000, `${CPU}/cpufreq/policy4`)]],
    [[min(2000000, `${CPU}/cpu$1/cpufreq`), max(1000000, `${CPU}/cpu$2/cpufreq`)]],
    [["if x; then", min(2000000), "else", max(1000000), "fi"]],
    [["fast() {", min(2000000), "}", "slow() {", max(1000000), "}"]],
    [[preference, performance]],
    [[performance, put("performance", "energy_performance_preference")]],
    [[performance, put("$1", "scaling_governor"), preference]],
    [["case $1 in a)", performance, ";; b)", preference, ";; esac"]],
  ])("%j is fine", (lines) => {
    expect(codesOf(lines.join("\n"))).toEqual([]);
  });
});

test.each([
  ["50-pm.rules", 'SUBSYSTEM=="cpu", ATTR{cpufreq/scaling_max_freq}="1800"'],
  ["pm.service", `[Service]\nExecStart=/bin/sh -c 'echo 1800 > ${POLICY}/scaling_max_freq'`],
  ["pm.conf", `w ${POLICY}/scaling_max_freq - - - - 1800`],
  ["init.board.rc", `on boot\n    write ${POLICY}/scaling_max_freq 1800`],
  ["sysfs.conf", "devices/system/cpu/cpu0/cpufreq/scaling_max_freq = 1800"],
])("%s is checked, at the value", (name, text) => {
  const [finding] = findingsOf(text, name);
  expect([finding.code, finding.span.start]).toEqual(["sysfs-wrong-unit", text.indexOf("1800")]);
});

test("kwatt check finds a script with no extension in a folder", async () => {
  const { kwatt } = project({ "bin/tune": `#!/bin/sh\necho 1 > ${POLICY}/scaling_driver\n`, "bin/notes": "/sys/" });
  const { exitCode, stdout } = await kwatt("check", ".", "--json");
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ file: "bin/tune", line: 2, code: "sysfs-read-only" }]);
});
