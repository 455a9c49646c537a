import { resolve } from "node:path";
import type { Variations } from "../../features/simulation/plan";
import type { SimulationSubject } from "../../features/simulation/report";
import { runToEnd } from "../../text/job";
import { Refusal } from "../../text/problem";
import type { Invocation } from "../command";

/** `target` is a file, or "-" for standard output. The run is checked first, so a mistake replaces no file. */
export function writeFtrace(
  invocation: Invocation,
  subject: SimulationSubject,
  variations: Variations,
  target: string,
): void {
  const { terminal, service } = invocation;
  if (target === "-" && invocation.json)
    throw new Refusal("--ftrace - and --json both need standard output. Name a file.");
  const text = runToEnd(service.timelines.ftrace(subject, variations));
  if (target === "-") for (const piece of text) terminal.out(piece);
  else service.timelines.save(resolve(terminal.cwd, target), text);
}
