import type { KernelModel } from "../../kernelModel";
import type { CpuidleGovernor, IdleState } from "../governor";
import { HistoryFirstTeo } from "./historyFirst";
import { ShortIdlesTeo } from "./shortIdles";
import { TickWakeupsTeo } from "./tickWakeups";
import { TimerFirstTeo } from "./timerFirst";
import { UtilAwareTeo } from "./utilAware";

const generations = {
  "timer-first": TimerFirstTeo,
  "util-aware": UtilAwareTeo,
  "history-first": HistoryFirstTeo,
  "short-idles": ShortIdlesTeo,
  "tick-wakeups": TickWakeupsTeo,
} satisfies Record<KernelModel["teoGeneration"], unknown>;

export function startTeo(kernel: KernelModel, states: readonly IdleState[]): CpuidleGovernor {
  const teo = new generations[kernel.teoGeneration](kernel, states);
  // The kernel's first selection learns from a sleep that never was.
  teo.reflect({ index: 0, residencyNs: 0, sawTick: false, pollTimedOut: false });
  return teo;
}
