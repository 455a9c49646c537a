import { KHZ_PER_RATIO } from "../../engine/intelPstate/limits";
import type { PstateReport } from "../../platform/simulation/pstateReport";
import { formatKHz } from "../../text/units";

const MOST_STEPS_SHOWN = 10;

export function whyOff({ reason }: PstateReport): string {
  return `intel_pstate does not run: ${reason}.`;
}

/** The report in words: a label and its value in each row. */
export function pstateRows(report: PstateReport, loadPercent: number): string[][] {
  const { status, reason, usesHwp, hwpRequests, responses } = report;
  if (status === "off") return [[whyOff(report)]];
  const range = ({ minRatio, maxRatio }: { minRatio: number; maxRatio: number }): string =>
    `${minRatio} to ${maxRatio} (${formatKHz(minRatio * KHZ_PER_RATIO)} to ${formatKHz(maxRatio * KHZ_PER_RATIO)})`;
  const percentages = [
    ["min_perf_pct", `${report.minPerfPct}`],
    ["max_perf_pct", `${report.maxPerfPct}`],
  ];
  return [
    ["status", `${status}: ${reason}`],
    ["num_pstates", `${report.numPstates}`],
    ["turbo_pct", `${report.turboPct}`],
    ["no_turbo", `${Number(report.noTurbo)}`],
    ...(report.hasGlobalLimits ? percentages : []),
    ["P-states allowed", range(report)],
    ...(usesHwp ? [["HWP", "the hardware chooses within these limits, which cannot be simulated"]] : []),
    ...Object.entries(hwpRequests ?? {}).map(([policy, request]) => [
      `  ${policy}`,
      `${range(request)}; hint: ${request.preference ?? "energy_performance_preference, as set"}`,
    ]),
    ...(responses
      ? [
          [`At ${loadPercent}% load`, pathText(responses.proportional)],
          ["  with the old PID", pathText(responses.pid)],
        ]
      : []),
    ...(status === "passive" ? [["Governors", "the generic ones ask for P-states within these limits"]] : []),
  ];
}

/** A long path keeps its ends. */
function pathText(ratios: readonly number[]): string {
  if (ratios.length <= MOST_STEPS_SHOWN) return ratios.join(" → ");
  const shown = [...ratios.slice(0, MOST_STEPS_SHOWN - 2), "…", ...ratios.slice(-1)];
  return `${shown.join(" → ")} (${ratios.length - 1} samples)`;
}
