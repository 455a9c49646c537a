import { before, since } from "../behaviour";

export const scheduler = {
  /** Before, headroom was added after the clamps, so a clamp was overshot by a quarter. */
  headroomBeforeClamps: since("6.8", "sugov_effective_cpu_perf() in kernel/sched/cpufreq_schedutil.c"),
  /** Tasks that wait for a CPU raise its frequency too. */
  waitingRaisesFrequency: since("6.5", "cpu_util() in kernel/sched/fair.c"),
  /** util_est is the higher of its average and its last sample. */
  estimateKeepsLastSample: before("6.8", "util_est_update() in kernel/sched/fair.c"),
  /** util_est is not lowered for a task that had to wait for the CPU. */
  estimateHoldsAfterWaiting: since("6.8", "util_est_update() in kernel/sched/fair.c"),
};
