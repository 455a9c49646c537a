import { since } from "../behaviour";

/** How the kernel reads what is written to an attribute or a parameter. */
export const sysfs = {
  /** Before, it read the leading digits of `scaling_min_freq` and `scaling_max_freq`, and ignored the rest. */
  readsLimitsStrictly: since("6.4", "store_one() in drivers/cpufreq/cpufreq.c"),
  readsSetspeedStrictly: since("6.16", "store_scaling_setspeed() in drivers/cpufreq/cpufreq.c"),
  readsConservativeStrictly: since("6.18", "up_threshold_store() in drivers/cpufreq/cpufreq_conservative.c"),
  readsCoolingStateStrictly: since("7.2", "cur_state_store() in drivers/thermal/thermal_sysfs.c"),
  /** `boost` takes `on` and `y`, as well as 1. */
  boostTakesWords: since("6.11", "store_boost() in drivers/cpufreq/cpufreq.c"),
  /** `amd_pstate=pass` is taken as `passive`. */
  amdPstateTakesPrefix: since("6.3", "get_mode_idx_from_str() in drivers/cpufreq/amd-pstate.c"),
};
