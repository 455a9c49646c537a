import { spanOfLine } from "../../kconfig/config/configFile";
import { otherProjectOf } from "../../kconfig/config/otherProjects";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { Refusal } from "../../text/problem";
import type { Span } from "../../text/source";
import { hasArchitecture, mergedConfig } from "../../workspace/kconfig/configs";
import { architecturesIn, configFileAt } from "../../workspace/kconfig/finding";
import { PROBE_TIME_LIMIT_MS } from "../../workspace/kconfig/probeRunner";
import { kconfigFor, kconfigRootFor } from "../../workspace/kconfig/trees";
import type { Invocation } from "../command";

const MAX_PROBLEMS_SHOWN = 10;

/** Merges the files and evaluates them, or refuses. What casts doubt on the result goes to standard error. */
export function evaluateConfigs(invocation: Invocation, paths: readonly string[]): Evaluation {
  const { workspace, terminal } = invocation;
  for (const path of paths) refuseUnlessConfig(invocation, path);
  const cwd = invocation.resolvePath(".");
  const anchor = [...paths, cwd].find((path) => kconfigRootFor(workspace, path) !== undefined);
  const root = anchor && kconfigRootFor(workspace, anchor);
  const merged = mergedConfig(workspace, paths, cwd);
  if (!anchor || !root || !merged)
    throw new Refusal("No kernel tree with Kconfig files was found. Name one with --kernel.");
  const { arch, evaluation, own } = merged;
  if (!hasArchitecture(workspace, root, arch.name)) {
    throw new Refusal(
      `The tree has no architecture "${arch.name}". It has ${architecturesIn(workspace, root).join(", ")}.`,
    );
  }
  if (!evaluation) throw new Refusal(`${invocation.showPath(own.file.path)} does not seem to be for this kernel tree.`);

  const { model } = evaluation;
  const located = ({ span: { file, start }, message }: { span: Span; message: string }): string =>
    `${invocation.showPath(file.path)}:${file.lineAt(start) + 1}: ${message}`;
  const stop = model.problems.find(({ kind }) => kind === "macro");
  if (stop) throw new Refusal(located(stop));
  const problems = [...new Set([...model.problems, ...[...model.files.values()].flatMap((file) => file.problems)])];
  const doubts = [
    ...(arch.isGuess ? [`nothing names the architecture, so ${arch.name} is assumed. Pass --arch to say.`] : []),
    ...[...merged.bases, own].flatMap(({ file, lines }) => {
      const line = file.encoding === "latin1" ? lines.find(({ text }) => /[\x80-\xff]/.test(text)) : undefined;
      const message = "the file is not UTF-8, so this value is read as Latin-1. Save it as UTF-8.";
      return line ? [located({ span: spanOfLine(line), message })] : [];
    }),
    ...problems.slice(0, MAX_PROBLEMS_SHOWN).map(located),
    ...(kconfigFor(workspace, anchor, arch.name)?.failedProbes ?? [])
      .slice(0, MAX_PROBLEMS_SHOWN)
      .map((command) => `a probe gave no answer within the time limit of ${PROBE_TIME_LIMIT_MS / 1000} s: ${command}`),
  ];
  for (const doubt of doubts) terminal.err(`kwatt: ${doubt}\n`);
  return evaluation;
}

function refuseUnlessConfig(invocation: Invocation, path: string): void {
  const { workspace } = invocation;
  const shown = invocation.showPath(path);
  const config = configFileAt(workspace, path);
  if (!config) throw new Refusal(`${shown} ${workspace.files.whyUnreadable(path)}.`);
  if (config.unread) throw new Refusal(`${shown} is longer than the limit of ${config.unread.limit} lines.`);
  if (otherProjectOf(config.file) !== undefined)
    throw new Refusal(`${shown} is another project's config, not the kernel's.`);
  if (config.lines.length === 0 && config.strays.length > 0) {
    throw new Refusal(`${shown} is not a kernel config: it has no line like CONFIG_NAME=value.`);
  }
}
