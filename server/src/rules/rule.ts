import { messageOf } from "../text/problem";
import type { Span } from "../text/source";

/** An error: the kernel or its build refuses or drops something. A warning: almost surely a mistake. */
export type Severity = "error" | "warning" | "info" | "hint";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** In place of edits: a command of our VS Code client, which is given the document's URI. */
  readonly command?: `kwatt.${string}`;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface FindingDraft {
  /** Where the fix belongs. */
  readonly span: Span;
  /** Plain text: the cause, the consequence on the board, and the fix. */
  readonly message: string;
  /** Only where this case differs from the rule's usual severity. */
  readonly severity?: Severity;
  readonly related?: readonly Related[];
  /** For a span in an included file: where an editor shows it in the file that is being checked. */
  readonly shownAt?: Span;
  /** Called only when the user asks, so it may be slow. */
  readonly fixes?: () => readonly Fix[];
  readonly fold?: Fold;
}

/** Findings of one rule and severity that have one cause, in one file, are shown as one. The rest become its related places. */
export interface Fold {
  /** The same text for all findings that have this cause. */
  readonly cause: string;
  /** This finding in a few words, as a related place. */
  readonly label: string;
  /** The message for two or more, from their labels in the order of the file. */
  readonly message: (labels: readonly string[]) => string;
  /** If given, one fix with this title applies the first fix of each. */
  readonly fixTitle?: string;
}

export interface Finding extends FindingDraft {
  readonly code: string;
  readonly severity: Severity;
}

/** What docs/rules.md says of a rule. */
export interface RuleDescription {
  /** Stable for ever: users keep it in settings and silencing comments. */
  readonly code: string;
  readonly severity: Severity;
  /** One line of Markdown, with no full stop. */
  readonly summary: string;
  /** Markdown: what the kernel does, and how to fix it. */
  readonly explanation: string;
}

export interface Rule<Subject> extends RuleDescription {
  check(subject: Subject): Iterable<FindingDraft>;
}

/** A config that is years older than its tree has a few thousand unknown symbols. */
const MAX_FINDINGS_PER_RULE = 5000;

/** Runs each rule on its own, so that one that throws costs only its own findings. */
export function runRules<Subject>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
  logFailure: (message: string) => void,
): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    try {
      let count = 0;
      for (const report of rule.check(subject)) {
        if (++count > MAX_FINDINGS_PER_RULE) {
          const message = `This rule reports nothing after this line: the limit is ${MAX_FINDINGS_PER_RULE} findings.`;
          findings.push({ span: report.span, message, code: rule.code, severity: "info" });
          break;
        }
        findings.push({ ...report, code: rule.code, severity: report.severity ?? rule.severity });
      }
    } catch (error) {
      logFailure(`rule ${rule.code} failed: ${messageOf(error)}`);
    }
  }
  return findings;
}

export function isSerious({ severity }: Pick<Finding, "severity">): boolean {
  return severity === "error" || severity === "warning";
}

/** The same for one rule's findings at one place, however they are worded. */
export function placeKey({ code, span }: Finding): string {
  return `${code} ${span.file.path}:${span.start}`;
}
