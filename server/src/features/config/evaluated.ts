/** A config with its tree, for reports that cannot do without one. */
import { spanOfLine } from "../../kconfig/config/configFile";
import { otherProjectOf } from "../../kconfig/config/otherProjects";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { formatKernelVersion } from "../../text/kernelVersion";
import { Refusal } from "../../text/problem";
import type { Span } from "../../text/source";
import { hasArchitecture } from "../../workspace/kconfig/configs";
import { architecturesIn, configFileAt } from "../../workspace/kconfig/finding";
import { PROBE_TIME_LIMIT_MS } from "../../workspace/kconfig/probeRunner";
import { kconfigFor, kconfigRootFor } from "../../workspace/kconfig/trees";
import type { Workspace } from "../../workspace/workspace";

const MAX_PROBLEMS_SHOWN = 10;

/** Where a report was asked for. */
export interface Asker {
  /** Its tree is used for a config that is in none. */
  readonly directory: string;
  /** A path as messages show it. */
  showPath(path: string): string;
}

export interface EvaluatedConfig {
  readonly config: KernelConfig;
  readonly evaluation: Evaluation;
  readonly root: string;
  /** What casts doubt on the result. */
  readonly doubts: readonly string[];
}

export function refuseUnlessConfig(workspace: Workspace, path: string, asker: Asker): void {
  const shown = asker.showPath(path);
  const config = configFileAt(workspace, path);
  if (!config) throw new Refusal(`${shown} ${workspace.files.whyUnreadable(path)}.`);
  if (config.unread) throw new Refusal(`${shown} is longer than the limit of ${config.unread.limit} lines.`);
  if (otherProjectOf(config.file) !== undefined)
    throw new Refusal(`${shown} is another project's config, not the kernel's.`);
  if (config.lines.length === 0 && config.strays.length > 0) {
    throw new Refusal(`${shown} is not a kernel config: it has no line like CONFIG_NAME=value.`);
  }
}

/** Refuses a config that has no tree to be evaluated with. */
export function evaluated(workspace: Workspace, config: KernelConfig | undefined, asker: Asker): EvaluatedConfig {
  const stack = config ? [...config.bases, config.own] : [];
  const anchor = [...stack.map(({ file }) => file.path), asker.directory].find((path) =>
    kconfigRootFor(workspace, path),
  );
  const root = anchor && kconfigRootFor(workspace, anchor);
  if (!anchor || !root || !config)
    throw new Refusal("No kernel tree with Kconfig files was found. Name one with --kernel.");
  const { arch, evaluation, own, version } = config;
  if (!hasArchitecture(workspace, root, arch.name)) {
    throw new Refusal(
      `The tree has no architecture "${arch.name}". It has ${architecturesIn(workspace, root).join(", ")}.`,
    );
  }
  const shown = asker.showPath(own.file.path);
  if (!evaluation) throw new Refusal(`${shown} does not seem to be for this kernel tree.`);

  const { model } = evaluation;
  const located = ({ span: { file, start }, message }: { span: Span; message: string }): string =>
    `${asker.showPath(file.path)}:${file.lineAt(start) + 1}: ${message}`;
  const stop = model.problems.find(({ kind }) => kind === "macro");
  if (stop) throw new Refusal(located(stop));
  const problems = [...new Set([...model.problems, ...[...model.files.values()].flatMap((file) => file.problems)])];
  const doubts = [
    ...(arch.isGuess ? [`nothing names the architecture, so ${arch.name} is assumed. Pass --arch to name it.`] : []),
    ...(config.doubt === "version" && version
      ? [
          `${shown} is for Linux ${formatKernelVersion(version)}. These are the values that it gets on ${model.release}.`,
        ]
      : []),
    ...stack.flatMap(({ file, lines }) => {
      const line = file.encoding === "latin1" ? lines.find(({ text }) => /[\x80-\xff]/.test(text)) : undefined;
      const message = "the file is not UTF-8, so this value is read as Latin-1. Save it as UTF-8.";
      return line ? [located({ span: spanOfLine(line), message })] : [];
    }),
    ...problems.slice(0, MAX_PROBLEMS_SHOWN).map(located),
    ...(kconfigFor(workspace, anchor, arch.name)?.failedProbes ?? [])
      .slice(0, MAX_PROBLEMS_SHOWN)
      .map((command) => `a probe gave no answer within the time limit of ${PROBE_TIME_LIMIT_MS / 1000} s: ${command}`),
  ];
  return { config, evaluation, root, doubts };
}
