/** What the processor offers of hardware-managed P-states. `forced`: the firmware has turned HWP on already. */
export type HwpSupport = "none" | "supported" | "forced";

export interface IntelPstateBoot {
  /** CONFIG_X86_INTEL_PSTATE. */
  readonly isBuilt: boolean;
  /** The values of every `intel_pstate=` on the command line, in order. */
  readonly parameters: readonly string[];
  readonly hwp: HwpSupport;
}

export interface IntelPstateMode {
  /** As `/sys/devices/system/cpu/intel_pstate/status` shows it. Only in passive mode do the generic governors run. */
  readonly status: "off" | "active" | "passive";
  readonly usesHwp: boolean;
  /** `min_perf_pct` and `max_perf_pct` exist. */
  readonly hasGlobalLimits: boolean;
  /** A clause. */
  readonly reason: string;
}

/** Models intel_pstate_setup() and intel_pstate_init(). */
export function intelPstateMode({ isBuilt, parameters, hwp }: IntelPstateBoot): IntelPstateMode {
  const off = (reason: string): IntelPstateMode => ({ status: "off", usesHwp: false, hasGlobalLimits: false, reason });
  if (!isBuilt) return off("CONFIG_X86_INTEL_PSTATE is off");
  const isDisabled = parameters.includes("disable");
  if (isDisabled && hwp !== "forced") return off("the command line has intel_pstate=disable");
  const usesHwp = hwp === "forced" || (hwp === "supported" && !parameters.includes("no_hwp"));
  if (!usesHwp && parameters.includes("hwp_only"))
    return off("the command line has intel_pstate=hwp_only, and HWP is off");
  const asked = parameters.findLast((value) => value === "active" || value === "passive");
  const byDefault = usesHwp ? "HWP is on" : hwp === "none" ? "there is no HWP" : "intel_pstate=no_hwp turns HWP off";
  const reason = asked ? `the command line has intel_pstate=${asked}` : byDefault;
  return {
    status: asked ?? (usesHwp ? "active" : "passive"),
    usesHwp,
    hasGlobalLimits: !parameters.includes("per_cpu_perf_limits"),
    reason: isDisabled ? `${reason}, and with HWP turned on by the firmware intel_pstate=disable is ignored` : reason,
  };
}
