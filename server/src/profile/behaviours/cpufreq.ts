import { before, changing, since } from "../behaviour";

const CONSERVATIVE = "cs_dbs_update() in drivers/cpufreq/cpufreq_conservative.c";

export const cpufreq = {
  /** Which entry a policy takes when none lies between its limits: the one below the maximum, or the one above. */
  maxLimitRoundsDown: since("6.10", "cpufreq_frequency_table_verify() in drivers/cpufreq/freq_table.c"),
  /** A governor's default delay is 1000 times the transition latency up to this, or else 1.5 times the latency. */
  transitionDelay: changing<"at-most-10-ms" | "at-most-2-ms" | "follows-latency">(
    "cpufreq_policy_transition_delay_us() in drivers/cpufreq/cpufreq.c",
    "at-most-10-ms",
    ["6.9", "at-most-2-ms"],
    ["6.12", "follows-latency"],
  ),
  /** New limits set conservative's target to the present frequency. */
  conservativeFollowsLimits: since(
    "7.0, 6.12.80, 6.6.131, 6.1.168",
    "cs_limits() in drivers/cpufreq/cpufreq_conservative.c",
  ),
  /** conservative does nothing once its target is at a limit, and a step down may pass the lower one. */
  conservativeRestsAtLimits: before("7.2, 6.12.97, 6.6.145, 6.1.178", CONSERVATIVE),
  /** The steps down that were missed during a long sleep are taken only if the load is now low. */
  conservativeCatchesUpOnlyWhenCalm: since("7.4, 7.3.4, 6.12.117, 6.1.193", CONSERVATIVE),
};
