import { since } from "../behaviour";

export const cpufreq = {
  maxLimitRoundsDown: since("6.8", "cpufreq_set_policy() in drivers/cpufreq/cpufreq.c"),
  delayFollowsLatency: since("6.12", "cpufreq_policy_transition_delay_us() in drivers/cpufreq/cpufreq.c"),
};
