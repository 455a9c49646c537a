import type { CpufreqGovernor, GovernedCpu, GovernorContext } from "../cpufreq/governor";
import type { CpufreqGovernorKind } from "../cpufreq/governors";
import { divide } from "../integers";
import { proportional, PSTATE_ONE, type PstateAlgorithm, PstatePid } from "./algorithms";
import { KHZ_PER_RATIO, type Ratios } from "./limits";

const FIRST_BOOST = PSTATE_ONE / 8;

/** The driver as its own governor, for a policy of one CPU. */
class ActiveMode implements CpufreqGovernor {
  private ioWaitBoost = 0;
  private heardAtNs = -Infinity;
  private sampled: { readonly atNs: number; readonly busyNs: number } | undefined;

  constructor(
    private readonly context: GovernorContext,
    private readonly algorithm: PstateAlgorithm,
  ) {}

  /** Models intel_pstate_update_util() in intel_pstate.c. */
  update(cpu: GovernedCpu, nowNs: number, isIoWakeup: boolean): void {
    const { kernel, policy } = this.context;
    const boost = nowNs - this.heardAtNs > kernel.tickNs ? 0 : this.ioWaitBoost;
    const raised = boost < FIRST_BOOST ? FIRST_BOOST : Math.min(boost * 2, PSTATE_ONE);
    this.ioWaitBoost = isIoWakeup ? raised : divide(boost, 2);
    this.heardAtNs = nowNs;

    const last = this.sampled;
    if (last && nowNs - last.atNs < this.algorithm.intervalNs) return;
    const busyNs = nowNs - cpu.timesAt(nowNs).idleNs;
    if (busyNs === (last?.busyNs ?? 0)) return;
    this.sampled = { atNs: nowNs, busyNs };
    if (!last) return;
    const ratio = this.algorithm.next({
      elapsedNs: nowNs - last.atNs,
      busyNs: busyNs - last.busyNs,
      ratio: policy.currentKHz / KHZ_PER_RATIO,
      ioWaitBoost: this.ioWaitBoost,
    });
    policy.request(ratio * KHZ_PER_RATIO, "down");
  }

  limitsChanged(): void {
    this.context.policy.enforceLimits();
  }
}

/** What active mode offers beside `performance`. The driver calls both `powersave`. */
export function activeModeGovernors(ratios: Ratios, noTurbo: boolean): CpufreqGovernorKind[] {
  return [
    {
      name: "powersave",
      summary: "intel_pstate's own: in proportion to the busy time",
      start: (context) => new ActiveMode(context, proportional(ratios, noTurbo)),
    },
    {
      name: "powersave-pid",
      summary: "intel_pstate's own until Linux 4.13: a PID controller",
      start: (context) => new ActiveMode(context, new PstatePid(ratios, context.tunables)),
    },
  ];
}
