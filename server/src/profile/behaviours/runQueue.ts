import { between, changing, since } from "../behaviour";

export const runQueue = {
  /** util_est is sampled before PELT counts the task's last stretch of running. */
  samplesEstimateBeforePelt: between("6.12", "7.3", "dequeue_task_fair() in kernel/sched/fair.c"),
  /** Any policy limit lowers a CPU's capacity. Before, only a thermal limit did. */
  anyLimitLowersCapacity: since("6.10", "cpufreq_update_pressure() in drivers/cpufreq/cpufreq.c"),
  /** The frequency that stands for full capacity is fixed at boot, while boost is off. */
  fixesReferenceFrequency: since("6.8, 6.6.103", "get_capacity_ref_freq() in kernel/sched/cpufreq_schedutil.c"),
  /** Fair tasks take turns by virtual deadline. Before, CFS ran the one with the least virtual time. */
  usesEevdf: since("6.6", "pick_eevdf() in kernel/sched/fair.c"),
  /** The shortest turn of a fair task, on a system with one CPU. */
  baseSliceUs: changing<number>("sysctl_sched_base_slice in kernel/sched/fair.c", 750, ["6.15, 6.12.31, 6.6.93", 700]),
  /** A task that sleeps while ahead of its share stays queued. With this came deadlines that outlast a migration. */
  delaysDequeue: since("6.12", "dequeue_entity() in kernel/sched/fair.c"),
  /** The governor hears of a waking task before its clamps count, so they act only at the next update. */
  clampsCountAfterEnqueue: between("6.12", "6.16", "enqueue_task() in kernel/sched/core.c"),
  /** Load balancing does not count a task whose dequeue is delayed, and leaves tasks that are ahead of their share. */
  balancingSkipsDelayed: since("6.14", "can_migrate_task() in kernel/sched/fair.c"),
  /** Whether a CPU that runs out of work looks for more: always, or by chance. */
  newlyIdleBalancing: changing<"always" | "by-success" | "by-success-and-rarity">(
    "sched_balance_newidle() in kernel/sched/fair.c",
    "always",
    ["6.19, 6.12.65, 6.6.120, 6.1.160", "by-success"],
    ["7.3", "by-success-and-rarity"],
  ),
  /** Where CPUs differ, too, a waking task searches fewer of them the busier the system is. */
  limitsCapacitySearch: since("7.3", "select_idle_capacity() in kernel/sched/fair.c"),
};
