import {
  BOOLEAN,
  COUNT,
  CPU_LIST,
  CPUS,
  type FolderFacts,
  integer,
  readOnly,
  readWrite,
  ZERO_OR_ONE,
} from "../attribute";

const ENERGY_MODEL = "/sys/kernel/debug/energy_model";

export function schedulerFolders(): FolderFacts[] {
  return [...cpus(), sysctls(), ...cgroups(), ...energyModel()];
}

function cpus(): FolderFacts[] {
  const gone = { obsolete: "Nothing replaces it.", removedIn: "3.5" };
  const smt = { on: "allows sibling threads", off: "takes them offline", forceoff: "takes them offline until reboot" };
  return [
    {
      path: CPUS,
      summary: "The CPUs, with their frequency scaling and idle states.",
      config: [],
      isComplete: false,
      attributes: [
        readOnly("online", CPU_LIST, "The CPUs that are running. Each is switched in its own `cpuN/online`."),
        readOnly("offline", CPU_LIST, "The CPUs that are not running. Each is switched in its own `cpuN/online`."),
        readOnly("possible", CPU_LIST, "The CPUs that the kernel has made room for."),
        readOnly("enabled", CPU_LIST, "The CPUs that can be brought online.", { since: "6.11" }),
        readOnly("present", CPU_LIST, "The CPUs that the system has."),
        readOnly("isolated", CPU_LIST, "The CPUs that `isolcpus=` keeps out of load balancing."),
        readOnly("nohz_full", CPU_LIST, "The CPUs that stop their tick while running one task.", {
          config: ["NO_HZ_FULL"],
        }),
        readWrite(
          "smt/control",
          { words: smt, number: { min: 1 } },
          "Turns simultaneous multithreading on or off. Some architectures take a number of threads.",
          { config: ["HOTPLUG_SMT"] },
        ),
        readOnly(
          "smt/active",
          ZERO_OR_ONE,
          "Whether any core runs more than one thread. Energy-aware scheduling needs 0.",
        ),
        readWrite(
          "sched_mc_power_savings",
          integer(undefined, { max: 2 }),
          "Made the scheduler pack tasks onto few packages.",
          gone,
        ),
        readWrite(
          "sched_smt_power_savings",
          integer(undefined, { max: 2 }),
          "Made the scheduler pack tasks onto few cores.",
          gone,
        ),
      ],
    },
    {
      path: `${CPUS}/cpuN`,
      summary: "One logical CPU.",
      config: [],
      isComplete: false,
      attributes: [
        readWrite(
          "online",
          BOOLEAN,
          "0 takes the CPU offline and 1 brings it back. A CPU that cannot go offline lacks the file.",
          { config: ["HOTPLUG_CPU"] },
        ),
        readOnly(
          "cpu_capacity",
          integer(undefined, { max: 1024 }),
          "The CPU's compute capacity at its top frequency, where the fastest CPU has 1024. It comes from `capacity-dmips-mhz` and the frequency; energy-aware scheduling needs capacities that differ.",
          { config: ["GENERIC_ARCH_TOPOLOGY"] },
        ),
      ],
    },
  ];
}

function sysctls(): FolderFacts {
  const utilization = integer(undefined, { max: 1024, syntax: "prefixed" });
  const clamp = { config: ["UCLAMP_TASK"] };
  return {
    path: "/proc/sys/kernel",
    summary: "The core kernel's sysctls.",
    config: [],
    isComplete: false,
    attributes: [
      readWrite(
        "sched_energy_aware",
        ZERO_OR_ONE,
        "Allows energy-aware scheduling (EAS). It also needs CPUs of different capacities, an Energy Model and schedutil; where those are missing, newer kernels show nothing here and refuse writes.",
        { config: ["ENERGY_MODEL", "CPU_FREQ_GOV_SCHEDUTIL"] },
      ),
      readWrite(
        "sched_util_clamp_min",
        utilization,
        "The highest minimum utilization that any task may ask for. It limits boosting, and boosts nothing itself.",
        { ...clamp, atMost: "sched_util_clamp_max" },
      ),
      readWrite("sched_util_clamp_max", utilization, "The highest maximum utilization that any task may have.", clamp),
      readWrite(
        "sched_util_clamp_min_rt_default",
        utilization,
        "The minimum utilization of real-time tasks that set none. At 1024 they always run at the top frequency.",
        clamp,
      ),
      readOnly("osrelease", { text: "text" }, "The running kernel's release (version), as `uname -r` prints it."),
    ],
  };
}

/** Android mounts the CPU controller at /dev/cpuctl. */
function cgroups(): FolderFacts[] {
  const share = { words: { max: "100 %" }, number: { unit: "%", min: 0, max: 100, syntax: "fraction" } } as const;
  const attributes = [
    readWrite(
      "cpu.uclamp.min",
      share,
      "The least utilization that this group's tasks are given, which raises their frequency and can move them to a bigger CPU. It is a percentage, not a number up to 1024.",
      { atMost: "cpu.uclamp.max" },
    ),
    readWrite(
      "cpu.uclamp.max",
      share,
      "The most utilization that this group's tasks are given, which limits the frequency that they ask for. It is a percentage, not a number up to 1024.",
    ),
  ];
  return ["/sys/fs/cgroup/...", "/dev/cpuctl/..."].map((path) => ({
    path,
    config: ["UCLAMP_TASK_GROUP"],
    isComplete: false,
    attributes,
  }));
}

function energyModel(): FolderFacts[] {
  const common = { config: ["ENERGY_MODEL", "DEBUG_FS"], isComplete: true };
  return [
    {
      path: ENERGY_MODEL,
      summary: "The Energy Model: a folder for each performance domain.",
      ...common,
      isComplete: false,
      attributes: [],
    },
    {
      path: `${ENERGY_MODEL}/<domain>`,
      summary: "A performance domain of the Energy Model, named after its first CPU or its device.",
      ...common,
      attributes: [
        readOnly("cpus", CPU_LIST, "The CPUs of this performance domain, which share one Energy Model table."),
        readOnly("id", COUNT, "The number by which the Energy Model's netlink interface names this domain.", {
          since: "6.19",
        }),
        readOnly(
          "units",
          { text: "milliWatts or bogoWatts" },
          "Said whether power was in real units or on an abstract scale.",
          {
            obsolete: "Read flags instead: bit 0x1 is set when power is in real units.",
            removedIn: "5.19",
          },
        ),
        readOnly(
          "flags",
          { text: "a hexadecimal mask" },
          "The performance domain's flags. 0x1: power is in microwatts, not on an abstract scale. 0x2: inefficient states are skipped. 0x4: the costs are artificial.",
        ),
      ],
    },
    {
      path: `${ENERGY_MODEL}/<domain>/ps:<kHz>`,
      summary: "One performance state of the Energy Model, named after its frequency in kHz.",
      ...common,
      attributes: [
        readOnly("frequency", integer("kHz"), "The frequency of this performance state."),
        readOnly(
          "power",
          integer("µW"),
          "The active power of one CPU, or of the device, in this performance state. It is on an abstract scale unless bit 0x1 of the domain's `flags` is set.",
        ),
        readOnly(
          "cost",
          COUNT,
          "The energy cost of a unit of work in this performance state, which energy-aware scheduling compares. From Linux 6.9 it is 10 × power ÷ performance; before, power × top frequency ÷ frequency.",
        ),
        readOnly(
          "performance",
          integer(undefined, { max: 1024 }),
          "The CPU's capacity in this performance state, where the fastest CPU at its top frequency has 1024. It is 0 for other devices.",
          { since: "6.9" },
        ),
        readOnly(
          "inefficient",
          ZERO_OR_ONE,
          "1 where a faster performance state costs no more, so that cpufreq skips this one.",
        ),
      ],
    },
  ];
}
