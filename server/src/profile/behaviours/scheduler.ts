import { before, since } from "../behaviour";

const ESTIMATE = "util_est_update() in kernel/sched/fair.c";

export const scheduler = {
  /** Before, headroom was added after the clamps, so a clamp was overshot by a quarter. */
  headroomBeforeClamps: since("6.8, 6.6.89", "sugov_effective_cpu_perf() in kernel/sched/cpufreq_schedutil.c"),
  /** The boost for I/O joins the utilisation before the clamps. Before, it was clamped by itself. */
  boostJoinsUtilisation: since("6.8", "sugov_get_util() in kernel/sched/cpufreq_schedutil.c"),
  /** Tasks that wait for a CPU raise its frequency too. */
  waitingRaisesFrequency: since("6.5", "cpu_util() in kernel/sched/fair.c"),
  /** When EAS tries a task on another CPU, the task's waiting time moves with it. Before, its utilisation did. */
  waitingMovesWithTask: since("7.2, 6.12.97, 6.6.145", "cpu_util() in kernel/sched/fair.c"),
  /** util_est is the higher of its average and its last sample. */
  estimateKeepsLastSample: before("6.8", ESTIMATE),
  /** util_est is not lowered for a task that had to wait for the CPU. */
  estimateHoldsAfterWaiting: since("6.8, 6.6.117", ESTIMATE),
  /** util_est is not lowered for a task whose utilisation is above its CPU's capacity. */
  estimateHoldsAboveCapacity: before("6.16", ESTIMATE),
};
