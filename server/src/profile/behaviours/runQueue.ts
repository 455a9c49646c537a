import { since } from "../behaviour";

export const runQueue = {
  /** util_est is sampled before PELT counts the task's last stretch of running. */
  samplesEstimateBeforePelt: since("6.12", "dequeue_task_fair() in kernel/sched/fair.c"),
  /** Any policy limit lowers a CPU's capacity. Before, only a thermal limit did. */
  anyLimitLowersCapacity: since("6.10", "cpufreq_update_pressure() in drivers/cpufreq/cpufreq.c"),
  /** The frequency that stands for full capacity is fixed at boot, while boost is off. */
  fixesReferenceFrequency: since("6.8", "get_capacity_ref_freq() in kernel/sched/cpufreq_schedutil.c"),
};
