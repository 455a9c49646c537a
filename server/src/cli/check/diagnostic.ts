import { type Diagnostic, SEVERITIES } from "../../features/diagnostic";

export function withPaths(diagnostic: Diagnostic, showPath: (path: string) => string): Diagnostic {
  const related = diagnostic.related.map((other) => ({ ...other, file: showPath(other.file) }));
  return { ...diagnostic, file: showPath(diagnostic.file), related };
}

export function worstFirst(a: Diagnostic, b: Diagnostic): number {
  if (a.severity !== b.severity) return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
