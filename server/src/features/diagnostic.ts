import type { Finding, Severity } from "../rules/rule";
import type { Span } from "../text/source";

/** The most severe first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info", "hint"];

/** Lines and columns count from 1, and the end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A finding as plain data, which keeps no board's tree alive. */
export interface Diagnostic extends Place {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related: readonly (Place & { readonly message: string })[];
  /** The line on which it starts. */
  readonly sourceLine: string;
}

export function withPaths(diagnostic: Diagnostic, showPath: (path: string) => string): Diagnostic {
  const related = diagnostic.related.map((other) => ({ ...other, file: showPath(other.file) }));
  return { ...diagnostic, file: showPath(diagnostic.file), related };
}

export function diagnosticOf(finding: Finding): Diagnostic {
  const placeOf = ({ file, start, end }: Span): Place => {
    const [from, to] = [file.positionAt(start), file.positionAt(end)];
    return {
      file: file.path,
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
    };
  };
  const { span, severity, code, message, related = [] } = finding;
  return {
    ...placeOf(span),
    severity,
    code,
    message,
    related: related.map((other) => ({ ...placeOf(other.span), message: other.message })),
    sourceLine: span.file.lineText(span.file.lineAt(span.start)),
  };
}
