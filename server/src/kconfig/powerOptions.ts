/** The main power options, for when there is no tree to read. The kernel suite holds this to each tree's Kconfig. */
import { type Lifetime, presenceOn } from "../profile/profile";
import type { KernelVersion } from "../text/kernelVersion";

export interface PowerOption extends Lifetime {
  /** Options without which a config cannot turn it on, in every version that has both. */
  readonly needs?: readonly string[];
  /** Markdown. */
  readonly text: string;
}

function defaultGovernors(prefix: string, subsystem: string, needs: string, names: string): [string, PowerOption][] {
  return names
    .split(" ")
    .map((name) => [
      `${prefix}_DEFAULT_GOV_${name.toUpperCase()}`,
      { needs: [needs], text: `Makes ${name} the ${subsystem} governor at boot. Exactly one default governor is on.` },
    ]);
}

// prettier-ignore
const OPTIONS: Readonly<Record<string, PowerOption>> = {
  PM: { text: "Turns on the device power-management core: runtime PM, power domains, and the hooks that system sleep uses." },
  SUSPEND: { text: "Lets the system sleep with its memory kept: suspend-to-idle, and standby or suspend-to-RAM where the platform has them. It adds `mem` and `freeze` to `/sys/power/state`." },
  HIBERNATION: { needs: ["SWAP"], text: "Lets the system write its memory to swap and power off, and restore it at the next boot. It adds `disk` to `/sys/power/state`." },
  PM_SLEEP: { text: "Follows from `SUSPEND` or `HIBERNATION`, and builds the drivers' system sleep callbacks. A config cannot set it." },
  PM_AUTOSLEEP: { text: "Adds `/sys/power/autosleep`, which suspends the system whenever no wakeup source is active." },
  PM_WAKELOCKS: { text: "Lets user space hold wakeup sources through `/sys/power/wake_lock`, as Android does." },
  PM_DEBUG: { text: "Adds the interfaces for debugging power management, such as `/sys/power/pm_test`." },
  PM_ADVANCED_DEBUG: { needs: ["PM_DEBUG"], text: "Adds files to each device's `power/` folder that show the runtime PM core's counters." },
  PM_GENERIC_DOMAINS: { text: "Builds genpd, which switches off a power domain when all its devices are idle. Drivers select it." },
  PM_OPP: { text: "Builds the OPP library, which reads tables of frequency and voltage from the device tree. Drivers select it." },
  WQ_POWER_EFFICIENT_DEFAULT: { text: "Lets marked workqueues run on any CPU by default, so that they do not wake an idle one. `workqueue.power_efficient=` overrides it." },
  ENERGY_MODEL: { since: "5.0", text: "Builds the Energy Model: a table of power for each performance state. EAS, the power_allocator thermal governor and DTPM use it." },
  CPU_FREQ: { text: "Builds cpufreq, which changes the CPUs' frequency and voltage. It needs a driver to set frequencies and a governor to choose them." },
  CPU_FREQ_STAT: { needs: ["CPU_FREQ"], text: "Adds `stats/time_in_state` and the transition counts to each cpufreq policy in sysfs." },
  CPU_FREQ_GOV_PERFORMANCE: { needs: ["CPU_FREQ"], text: "Builds the performance governor, which keeps the CPUs at the highest frequency that the policy allows." },
  CPU_FREQ_GOV_POWERSAVE: { needs: ["CPU_FREQ"], text: "Builds the powersave governor, which keeps the CPUs at the lowest frequency that the policy allows." },
  CPU_FREQ_GOV_USERSPACE: { needs: ["CPU_FREQ"], text: "Builds the userspace governor, which sets the frequency that is written to `scaling_setspeed`." },
  CPU_FREQ_GOV_ONDEMAND: { needs: ["CPU_FREQ"], text: "Builds the ondemand governor, which samples the load and jumps to the highest frequency above a threshold." },
  CPU_FREQ_GOV_CONSERVATIVE: { needs: ["CPU_FREQ"], text: "Builds the conservative governor, which samples the load and changes the frequency in small steps." },
  CPU_FREQ_GOV_SCHEDUTIL: { since: "4.7", needs: ["CPU_FREQ", "SMP"], text: "Builds the schedutil governor, which chooses the frequency from the scheduler's utilisation. EAS runs only with it." },
  CPUFREQ_DT: { needs: ["CPU_FREQ"], text: "Builds cpufreq-dt, the generic driver that takes the CPUs' clocks, regulators and OPP tables from the device tree." },
  CPUFREQ_DT_PLATDEV: { since: "4.7", text: "Creates the platform device that cpufreq-dt binds to. Without it, cpufreq-dt does not start on most boards." },
  ARM_SCMI_CPUFREQ: { since: "4.17", needs: ["CPU_FREQ"], text: "Builds the cpufreq driver for firmware that speaks the SCMI performance protocol." },
  ARM_SCPI_CPUFREQ: { needs: ["CPU_FREQ"], text: "Builds the cpufreq driver for firmware that speaks SCPI, the protocol before SCMI." },
  ARM_QCOM_CPUFREQ_HW: { since: "5.0", needs: ["CPU_FREQ"], text: "Builds the cpufreq driver for Qualcomm SoCs whose hardware holds the frequency table." },
  ACPI_CPPC_CPUFREQ: { needs: ["CPU_FREQ"], text: "Builds the cpufreq driver for ACPI CPPC, as used by Arm and RISC-V servers." },
  X86_INTEL_PSTATE: { needs: ["CPU_FREQ"], text: "Builds intel_pstate, the driver for Intel CPUs. In active mode it chooses P-states itself, or leaves that to HWP." },
  X86_AMD_PSTATE: { since: "5.17", needs: ["CPU_FREQ"], text: "Builds amd-pstate, the driver for AMD CPUs with CPPC." },
  X86_ACPI_CPUFREQ: { needs: ["CPU_FREQ"], text: "Builds acpi-cpufreq, which uses the P-states that the firmware lists." },
  CPU_IDLE: { text: "Builds cpuidle, which puts an idle CPU into the deepest state that is worth it. It needs a driver for the states and a governor to choose." },
  CPU_IDLE_GOV_MENU: { needs: ["CPU_IDLE"], text: "Builds the menu idle governor, which predicts the idle time from the next timer and from recent sleeps. It suits a tickless kernel." },
  CPU_IDLE_GOV_TEO: { since: "5.1", needs: ["CPU_IDLE"], text: "Builds the teo idle governor, which starts from the next timer and counts how often something else woke the CPU first. If menu is built too, menu is the default." },
  CPU_IDLE_GOV_LADDER: { needs: ["CPU_IDLE"], text: "Builds the ladder idle governor, which moves one state at a time. It suits a periodic tick." },
  CPU_IDLE_GOV_HALTPOLL: { since: "5.4", needs: ["CPU_IDLE"], text: "Builds the haltpoll idle governor, which lets a virtual CPU poll briefly before it halts." },
  ARM_PSCI_CPUIDLE: { since: "5.4", needs: ["CPU_IDLE"], text: "Builds the cpuidle driver that enters the device tree's idle states through PSCI. Nearly every arm64 board needs it." },
  ARM_PSCI_CPUIDLE_DOMAIN: { since: "5.9", needs: ["ARM_PSCI_CPUIDLE"], text: "Lets the PSCI cpuidle driver use power domains, so that the last idle CPU can power down its cluster." },
  RISCV_SBI_CPUIDLE: { since: "5.18", needs: ["CPU_IDLE"], text: "Builds the cpuidle driver that enters the device tree's idle states through SBI." },
  INTEL_IDLE: { needs: ["CPU_IDLE"], text: "Builds intel_idle, the cpuidle driver that knows the C-states of Intel CPUs." },
  ACPI_PROCESSOR: { text: "Builds the ACPI processor driver, which gives the firmware's idle states and P-states to cpuidle and cpufreq." },
  HZ_PERIODIC: { text: "Keeps the scheduler tick running on idle CPUs, so no sleep lasts longer than one tick." },
  NO_HZ_IDLE: { text: "Stops the scheduler tick on idle CPUs, so that they can stay in deep idle states." },
  NO_HZ_FULL: { text: "Also stops the tick on the CPUs in `nohz_full=` while they run a single task." },
  HZ: { text: "The rate of the scheduler tick. It follows from a choice such as `HZ_250`." },
  HIGH_RES_TIMERS: { text: "Lets timers fire between ticks." },
  SCHED_MC: { text: "Tells the scheduler which cores share a cache, so that it can keep tasks near their data." },
  UCLAMP_TASK: { since: "5.3", needs: ["CPU_FREQ_GOV_SCHEDUTIL"], text: "Lets a task set a minimum and a maximum utilisation, which schedutil and EAS then use in place of the measured one." },
  UCLAMP_TASK_GROUP: { since: "5.4", needs: ["UCLAMP_TASK", "CGROUP_SCHED"], text: "Adds `cpu.uclamp.min` and `cpu.uclamp.max` to cgroups." },
  THERMAL: { text: "Builds the thermal framework: zones with trip points, cooling devices, and the governors between them." },
  THERMAL_OF: { needs: ["THERMAL"], text: "Reads thermal zones, trips and cooling maps from the device tree." },
  THERMAL_HWMON: { needs: ["THERMAL"], text: "Also shows each thermal zone as a hwmon sensor." },
  THERMAL_STATISTICS: { since: "4.17", needs: ["THERMAL"], text: "Adds the time in each cooling state to sysfs." },
  THERMAL_EMULATION: { needs: ["THERMAL"], text: "Adds `emul_temp`, through which user space can fake a zone's temperature." },
  THERMAL_GOV_STEP_WISE: { needs: ["THERMAL"], text: "Builds the step_wise thermal governor, which moves a cooling device one state at a time, following the temperature's trend." },
  THERMAL_GOV_FAIR_SHARE: { needs: ["THERMAL"], text: "Builds the fair_share thermal governor, which sets each cooling device by its weight and the number of trips crossed." },
  THERMAL_GOV_BANG_BANG: { needs: ["THERMAL"], text: "Builds the bang_bang thermal governor, which switches a fan on at a trip and off below its hysteresis." },
  THERMAL_GOV_USER_SPACE: { needs: ["THERMAL"], text: "Builds the user_space thermal governor, which only tells user space about trips." },
  THERMAL_GOV_POWER_ALLOCATOR: { since: "4.2", needs: ["THERMAL"], text: "Builds the power_allocator thermal governor, which shares a power budget among cooling devices with a PID controller." },
  CPU_THERMAL: { needs: ["THERMAL"], text: "Offers the ways to cool a CPU: by its frequency (`CPU_FREQ_THERMAL`) and by idle injection (`CPU_IDLE_THERMAL`)." },
  CPU_FREQ_THERMAL: { since: "5.6", needs: ["CPU_THERMAL", "CPU_FREQ"], text: "Makes each cpufreq policy a cooling device, so that a passive trip can lower its highest frequency." },
  CPU_IDLE_THERMAL: { since: "5.6", needs: ["CPU_THERMAL", "IDLE_INJECT"], text: "Lets a thermal zone cool a CPU by forcing it to be idle for part of the time." },
  DEVFREQ_THERMAL: { since: "4.4", needs: ["THERMAL", "PM_DEVFREQ"], text: "Makes a devfreq device, such as a GPU, a cooling device." },
  PM_DEVFREQ: { text: "Builds devfreq, which changes the frequency of devices other than CPUs, such as GPUs and memory controllers." },
  DEVFREQ_GOV_SIMPLE_ONDEMAND: { needs: ["PM_DEVFREQ"], text: "Builds the devfreq governor that follows the share of time for which the device is busy." },
  POWERCAP: { text: "Builds the power capping framework, under `/sys/class/powercap`." },
  IDLE_INJECT: { since: "4.19", needs: ["POWERCAP", "CPU_IDLE"], text: "Lets other code force CPUs to be idle for a set share of the time." },
  INTEL_RAPL: { needs: ["POWERCAP"], text: "Builds the driver that reads and limits the power of x86 packages through RAPL." },
  DTPM: { since: "5.12", needs: ["POWERCAP"], text: "Builds a tree of power limits over CPUs and devices, from their Energy Models." },
};

/** By name, without `CONFIG_`. */
export const POWER_OPTIONS: ReadonlyMap<string, PowerOption> = new Map([
  ...Object.entries(OPTIONS),
  ...defaultGovernors(
    "CPU_FREQ",
    "cpufreq",
    "CPU_FREQ",
    "performance powersave userspace ondemand conservative schedutil",
  ),
  ...defaultGovernors("THERMAL", "thermal", "THERMAL", "step_wise fair_share user_space power_allocator"),
]);

/** Whether that version has the option, as far as is known. With no version, every supported one does. */
export function existsOn(version: KernelVersion | undefined, name: string): boolean {
  return !version || presenceOn(version, POWER_OPTIONS.get(name) ?? {}) === "present";
}
