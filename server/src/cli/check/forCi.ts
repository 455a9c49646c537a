import { type Diagnostic, withPaths } from "../../features/diagnostic";
import type { Invocation } from "../command";
import { worstFirst } from "./diagnostic";
import { formatAnnotation } from "./github";
import { pathFrom } from "./repository";
import { formatSarif } from "./sarif";

/** Paths start at `root`, the top of the repository. */
export function printForCi(
  { service, terminal }: Invocation,
  format: "sarif" | "github",
  found: readonly Diagnostic[],
  root: string,
): void {
  const diagnostics = found.map((one) => withPaths(one, (path) => pathFrom(root, path))).sort(worstFirst);
  if (format === "github") terminal.out(diagnostics.map(formatAnnotation).join(""));
  else terminal.out(formatSarif(diagnostics, service.checks.rulesBehind(diagnostics), root));
}
