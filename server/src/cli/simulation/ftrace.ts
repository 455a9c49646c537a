import { resolve } from "node:path";
import { planRuns } from "../../features/simulation/plan";
import type { SimulationSubject } from "../../features/simulation/report";
import { runToEnd } from "../../text/job";
import { Refusal } from "../../text/problem";
import type { Invocation } from "../command";
import { type SimulationOptions, variationsOf } from "./options";

/** `target` is a file, or "-" for standard output. The run is checked first, so a mistake replaces no file. */
export function writeFtrace(
  invocation: Invocation,
  subject: SimulationSubject,
  workload: string,
  options: SimulationOptions,
  target: string,
): void {
  const { terminal, service } = invocation;
  const [run, ...others] = planRuns(subject.board, variationsOf(invocation, workload, options));
  if (!run || others.length > 0)
    throw new Refusal("--ftrace writes one run. Name one governor, and one value for each tunable.");
  if (target === "-" && invocation.json)
    throw new Refusal("--ftrace - and --json both need standard output. Name a file.");
  const { result } = runToEnd(service.simulate(subject, [run]));
  const text = service.timelines.ftrace(subject.board, run.request, result);
  if (target === "-") for (const piece of text) terminal.out(piece);
  else service.timelines.save(resolve(terminal.cwd, target), text);
}
