import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import type { KconfigModel, MenuNode } from "../../kconfig/model/model";
import type { TreeSurvey } from "../../kconfig/model/survey";
import type { KconfigFile, KconfigProblem } from "../../kconfig/syntax/tree";
import type { KernelVersion } from "../../text/kernelVersion";

export interface KconfigSubject {
  readonly parsed: KconfigFile;
  /** The tree's if that sources the file, and otherwise the file's alone. */
  readonly model: KconfigModel;
  /** The file's own entries in the model. */
  readonly nodes: readonly MenuNode[];
  /** The kernel tree that the file is part of, or is written against. */
  readonly tree: KernelTree | undefined;
  /** Nothing if the file may be another project's, or for any version. */
  readonly kernel: KconfigReader | undefined;
}

export interface KconfigReader {
  readonly version: KernelVersion;
  /** The text of the tree's `lexer.l` and `parser.y`. */
  grammar(): string;
}

export interface KernelTree {
  readonly model: KconfigModel;
  /** The config in force, if it is for an architecture that reads the file. */
  readonly evaluation: Evaluation | undefined;
  /** Reads the other architectures' files, so ask only when it is needed. Nothing while they are being read. */
  survey(): TreeSurvey | undefined;
}

/** Those found in parsing the file, and those found at its lines in linking. */
export function problemsOf({ parsed, model }: KconfigSubject, ...kinds: KconfigProblem["kind"][]): KconfigProblem[] {
  const linking = model.problems.filter(({ span }) => span.file.path === parsed.file.path);
  // A file that is sourced twice has its problems twice.
  const distinct = new Map([...parsed.problems, ...linking].map((one) => [`${one.span.start} ${one.message}`, one]));
  return [...distinct.values()].filter(({ kind }) => kinds.includes(kind));
}
