/** The built-in facts against the kernel's code. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { energyModelApi } from "../../../server/src/kerneldocs/api/energyModelApi";
import { powerParameters } from "../../../server/src/kerneldocs/parameters/catalogue";
import { buildCatalogue } from "../../../server/src/kerneldocs/sysfs/catalogue";
import { typeOn } from "../../../server/src/kerneldocs/wordLists";
import { presenceOn } from "../../../server/src/profile/profile";
import { parseKernelVersion } from "../../../server/src/text/kernelVersion";
import { kernelTrees } from "../support/trees";

const cpufreq = (...names: string[]) => names.map((name) => `drivers/cpufreq/${name}.c`);

const PARAMETER_SOURCES = [
  ...cpufreq("cpufreq", "intel_pstate", "amd-pstate"),
  ...[
    "cpuidle/cpuidle",
    "cpuidle/cpuidle-haltpoll",
    "cpuidle/governors/haltpoll",
    "usb/core/usb",
    "idle/intel_idle",
    "acpi/processor_idle",
    "pci/pcie/aspm",
    "clk/clk",
    "pmdomain/core",
    "base/power/domain",
  ].map((name) => `drivers/${name}.c`),
  ...[
    "power/main",
    "power/swap",
    "power/suspend_test",
    "workqueue",
    "power/suspend",
    "power/hibernate",
    "time/tick-sched",
    "sched/isolation",
    "sched/idle",
    "printk/printk",
  ].map((name) => `kernel/${name}.c`),
  "arch/x86/kernel/process.c",
];

/** The files that make each folder's attributes; the first pattern that fits counts. */
const SOURCES: [RegExp, string[]][] = [
  [/tracing/, ["include/trace/events/power.h"]],
  [/^\/sys\/module/, PARAMETER_SOURCES],
  [/pm_genpd/, ["drivers/pmdomain/core.c", "drivers/base/power/domain.c"]],
  [/debug\/opp/, ["drivers/opp/debugfs.c"]],
  [
    /debug$/,
    [
      "drivers/base/power/wakeup.c",
      "kernel/power/main.c",
      "drivers/regulator/core.c",
      "drivers/clk/clk.c",
      "drivers/devfreq/devfreq.c",
    ],
  ],
  [/cgroup|cpuctl/, ["kernel/sched/core.c"]],
  [/schedutil$/, ["kernel/sched/cpufreq_schedutil.c"]],
  [/ondemand$/, cpufreq("cpufreq_ondemand")],
  [/conservative$/, cpufreq("cpufreq_conservative")],
  [/intel_pstate$|pstate_snb/, cpufreq("intel_pstate")],
  [/amd_pstate$/, cpufreq("amd-pstate")],
  [/cpufreq$/, cpufreq("cpufreq")],
  [
    /policyN$/,
    cpufreq("cpufreq", "cpufreq_stats", "freq_table", "intel_pstate", "amd-pstate", "acpi-cpufreq", "cppc_cpufreq"),
  ],
  [/cpuidle/, ["drivers/cpuidle/sysfs.c", "drivers/acpi/acpi_lpit.c", "drivers/idle/intel_idle.c"]],
  [/uncore/, ["drivers/platform/x86/intel/uncore-frequency/uncore-frequency-common.c"]],
  [/cpuN\/power$/, ["arch/x86/kernel/cpu/intel_epb.c"]],
  [/cpuN$/, ["drivers/base/core.c", "drivers/base/arch_topology.c", "drivers/base/topology.c"]],
  [/cpu$/, ["drivers/base/cpu.c", "kernel/cpu.c"]],
  [
    /^\/sys\/power/,
    ["kernel/power/main.c", "kernel/power/hibernate.c", "kernel/power/suspend.c", "kernel/power/swap.c"],
  ],
  [/wakeupN$/, ["drivers/base/power/wakeup_stats.c"]],
  [/usb/, ["drivers/usb/core/sysfs.c"]],
  [/power$/, ["drivers/base/power/sysfs.c"]],
  [
    /devfreq/,
    ["drivers/devfreq/devfreq.c", "drivers/devfreq/governor_userspace.c", "drivers/devfreq/hisi_uncore_freq.c"],
  ],
  [/thermal/, ["drivers/thermal/thermal_sysfs.c", "drivers/thermal/thermal_core.c"]],
  [/powercap/, ["drivers/powercap/powercap_sys.c"]],
  [/energy_model/, ["kernel/power/energy_model.c"]],
  [/acpi$|platform-profile/, ["drivers/acpi/platform_profile.c"]],
  [/^\/proc/, ["kernel/sched/core.c", "kernel/sched/topology.c", "kernel/utsname_sysctl.c"]],
  [/^\/dev$/, ["kernel/power/qos.c"]],
];

/** The access that the macro which declares an attribute gives it, where one of the usual macros does. */
function declaredAccess(source: string, name: string) {
  const match = new RegExp(
    `(\\w*(?:attr|ATTR|define_one|attribute)\\w*)\\(${name}\\b(?:, (0\\d+))?|"${name}", (0\\d+)`,
  ).exec(source);
  const [, macro = "", mode = match?.[3] ?? ""] = match ?? [];
  if (/_ro(?:_perm)?$/i.test(macro) || mode.startsWith("04")) return "read-only";
  if (/_wo$/i.test(macro)) return "write-only";
  return /_rw$|^power_attr$/i.test(macro) || mode.startsWith("06") ? "read-write" : undefined;
}

describe.each(kernelTrees())("Linux $series", ({ root, series }) => {
  const version = parseKernelVersion(series);
  const read = (names: string[]) =>
    names.map((name) => (existsSync(join(root, name)) ? readFileSync(join(root, name), "utf8") : "")).join("\n");
  const attributes = buildCatalogue({ version }).attributes.rows.map(({ value }) => ({
    ...value,
    path: `${value.folder.path}/${value.name}`,
    source: read(SOURCES.find(([folder]) => folder.test(value.folder.path))[1]),
    word: (/events\/power\/./.test(value.folder.path) ? value.folder.path : value.name.replace(/^cpu\./, ""))
      .split("/")
      .at(-1)
      .replace("constraint_N_", "")
      .replace("N", "%d"),
    exists: presenceOn(version, value) === "present",
  }));
  const parameters = powerParameters({ version });
  const present = attributes.filter(({ exists }) => exists);

  test("an attribute is in its source file exactly if this release has it", () => {
    // freq_table.c pastes these names together, and `boost` is also the global attribute's name.
    const checked = attributes
      .filter(({ word }) => !/^scaling_\w+_frequencies$|^boost$|^enable$/.test(word))
      .filter(({ parameter }) => !parameter);
    const wrong = checked.filter(
      ({ word, source, exists }) => new RegExp(`(?:[("]|EVENT\\w*\\(\\w+, )${word}[,)"]`).test(source) !== exists,
    );
    expect(wrong.map(({ path }) => path)).toEqual([]);
  });

  test("access is as declared", () => {
    const declared = present.flatMap((one) => {
      const access = declaredAccess(one.source, one.word);
      return access ? [{ ...one, declared: access }] : [];
    });
    expect(declared.length).toBeGreaterThan(150);
    expect(declared.filter((one) => one.declared !== one.access).map(({ path }) => path)).toEqual([]);
  });

  test("allowed words are strings of the source", () => {
    const missing = present.flatMap(({ path, type, source }) =>
      Object.keys(type.governors ? {} : (type.words ?? {})).flatMap((word) =>
        source.includes(`"${word}"`) ? [] : [`${path} ${word}`],
      ),
    );
    expect(missing).toEqual([]);
  });

  test("config symbols exist", () => {
    const folders = ["arch/Kconfig", "arch/x86", "arch/arm64", "kernel", "init", "lib", "drivers"];
    const text = execFileSync("grep", ["-rhE", "--include=Kconfig*", "^(menu)?config ", ...folders], {
      cwd: root,
      maxBuffer: 1e8,
    });
    const defined = new Set(text.toString().match(/\w+/g));
    const named = [
      ...present.flatMap(({ config, folder }) => config ?? folder.config),
      ...parameters.flatMap((facts) => (presenceOn(version, facts) === "present" && facts.config) || []),
    ];
    expect(named.flatMap((symbols) => symbols.split(" or ")).filter((symbol) => !defined.has(symbol))).toEqual([]);
  });

  test("a parameter is registered exactly if this release has it, with its options and its file's mode", () => {
    const source = read(PARAMETER_SOURCES);
    const wrong = parameters.flatMap((facts) => {
      const { name, type, isWritable = false } = facts;
      const option = name.split(".")[1];
      const pattern = option ? `module_param\\w*\\(${option},[^;]*` : `(?:__setup|early_param)\\("${name}=?"`;
      const registration = new RegExp(pattern).exec(source)?.[0];
      if (presenceOn(version, facts) !== "present") return registration ? [name] : [];
      if (!registration || /06\d\d/.test(registration) !== isWritable) return [name];
      const words = type?.governors || type?.isBoolean ? [] : Object.keys(type?.words ?? {});
      return words.filter((word) => !source.includes(`"${word}"`));
    });
    expect(wrong).toEqual([]);
  });

  test("the word lists in the source are found, and have no word that the catalogue lacks", () => {
    const source = { version, read: (path: string) => read([path]) };
    const types = [...present, ...parameters].flatMap(({ type }) => (type?.listedIn ? [type] : []));
    for (const type of types) expect(typeOn(source, type).words).toEqual(type.words);
    // amd-pstate's modes were not yet in an array of this file in the older series.
    const unread = types.filter((type) => Object.keys(typeOn(source, { listedIn: type.listedIn }).words).length < 3);
    expect(
      unread.map(({ listedIn }) => listedIn[0].symbol).filter((name) => name !== "amd_pstate_mode_string"),
    ).toEqual([]);
  });

  test("an Energy Model name is declared exactly if this release has it", () => {
    const headers = read(["include/linux/energy_model.h", "include/linux/pm_opp.h"]);
    const wrong = [...energyModelApi()].filter(([name, lifetime]) => {
      const exists = presenceOn(version, lifetime) === "present";
      return new RegExp(`\\b${name}\\b`).test(headers) !== exists;
    });
    expect(wrong.map(([name]) => name)).toEqual([]);
  });
});
