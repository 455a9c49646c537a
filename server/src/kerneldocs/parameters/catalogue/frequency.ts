import { CPUFREQ_GOVERNOR } from "../../governors";
import { PREFERRED_CORES } from "../../sysfs/catalogue/x86";
import { type ParameterFacts, SWITCH } from "../parameter";

export function frequencyParameters(): ParameterFacts[] {
  const intel = {
    disable: "keeps the driver out, so that acpi-cpufreq takes over; ignored where the firmware has turned HWP on",
    active: "the driver or the CPU picks P-states, and the only governors are performance and powersave",
    passive: "ordinary governors pick P-states, through a driver called intel_cpufreq",
    force: "loads the driver even where the firmware wants to manage P-states itself",
    no_hwp: "leaves hardware-managed P-states (HWP) off",
    hwp_only: "loads the driver only on CPUs with HWP",
    support_acpi_ppc: "obeys the firmware's _PPC limits",
    per_cpu_perf_limits: "drops min_perf_pct and max_perf_pct in favour of each policy's limits",
    no_cas: "leaves capacity-aware scheduling off on hybrid CPUs",
  };
  const amd = {
    disable: "keeps the driver out, so that acpi-cpufreq takes over",
    passive: "a cpufreq governor picks the frequency",
    active: "the firmware picks the frequency, guided by the energy preference",
    guided: "a governor sets the lower bound, and the firmware picks above it",
  };
  const preferredCore: ParameterFacts = {
    name: "amd_prefcore",
    since: PREFERRED_CORES,
    type: { words: { disable: "treats all cores alike" } },
    config: "X86_AMD_PSTATE",
    isX86Only: true,
    summary: "Whether amd-pstate tells the scheduler which cores are fastest.",
  };
  return [
    {
      name: "cpufreq.off",
      type: SWITCH,
      config: "CPU_FREQ",
      summary:
        "With 1, no cpufreq driver loads: the CPUs stay at the frequency that the firmware left, and energy-aware scheduling cannot run.",
    },
    {
      name: "cpufreq.default_governor",
      type: CPUFREQ_GOVERNOR,
      config: "CPU_FREQ",
      summary:
        "The governor that each policy starts with. If it is not built in, the kernel uses the config's default.",
    },
    {
      name: "intel_pstate",
      type: {
        words: intel,
        wordsSince: { no_cas: "6.15" },
        listedIn: [{ file: "drivers/cpufreq/intel_pstate.c", symbol: "intel_pstate_setup" }],
      },
      config: "X86_INTEL_PSTATE",
      isX86Only: true,
      accumulates: true,
      summary: "Sets one option of the intel_pstate driver; repeat it for more.",
    },
    {
      name: "amd_pstate",
      type: {
        words: amd,
        wordsSince: { active: "6.3", guided: "6.4" },
        listedIn: [{ file: "drivers/cpufreq/amd-pstate.c", symbol: "amd_pstate_mode_string", except: ["undefined"] }],
      },
      config: "X86_AMD_PSTATE",
      isX86Only: true,
      summary: "The mode that the amd-pstate driver starts in.",
    },
    preferredCore,
  ];
}
