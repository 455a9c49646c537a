import { type Diagnostic, SEVERITIES } from "../../features/diagnostic";

export function worstFirst(a: Diagnostic, b: Diagnostic): number {
  if (a.severity !== b.severity) return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
