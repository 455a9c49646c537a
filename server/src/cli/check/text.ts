import { counted, listed } from "../../text/units";
import { onOneLine } from "../terminal";
import { type Diagnostic, SEVERITIES } from "../../features/diagnostic";

const EXCERPT_WIDTH = 160;
const MAX_NOTES = 4;

/** As compilers write them, so that editors and terminals can follow the place. */
export function formatText(diagnostic: Diagnostic): string {
  const { file, line, column, severity, message, code, related } = diagnostic;
  const notes = related
    .slice(0, MAX_NOTES)
    .map((note) => `  ${note.file}:${note.line}:${note.column}: ${note.message}`);
  const lines = [`${file}:${line}:${column}: ${severity}: ${message} [${code}]`, ...excerpt(diagnostic), ...notes];
  return `${lines.map(onOneLine).join("\n")}\n\n`;
}

export function summaryOf(diagnostics: readonly Diagnostic[], fileCount: number, skippedCount: number): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? [] : counted(count, severity === "info" ? "note" : severity);
  });
  const skipped = skippedCount === 0 ? "" : ` ${counted(skippedCount, "file")} skipped.`;
  if (fileCount === 0) return `${counts.length === 0 ? "" : `${listed(counts)}. `}No file was checked.${skipped}\n`;
  return `${counts.length === 0 ? "No problems" : listed(counts)} in ${counted(fileCount, "file")}.${skipped}\n`;
}

function excerpt({ sourceLine, line, column, endLine, endColumn }: Diagnostic): string[] {
  if (sourceLine.trim() === "") return [];
  const start = column - 1;
  const end = endLine === line ? endColumn - 1 : sourceLine.length;
  const indent = sourceLine.length - sourceLine.trimStart().length;
  const from = Math.max(Math.min(indent, start), sourceLine.length > EXCERPT_WIDTH ? start - EXCERPT_WIDTH / 2 : 0);
  const to = from + EXCERPT_WIDTH;
  const [before, after] = [from > indent ? "…" : "", to < sourceLine.length ? "…" : ""];
  const width = (text: string): number => Array.from(text).length;
  const padding = " ".repeat(width(before + sourceLine.slice(from, start)));
  const carets = "^".repeat(Math.max(1, width(sourceLine.slice(start, Math.min(end, to)))));
  const number = String(line).padStart(6);
  return [
    `${number} | ${before}${sourceLine.slice(from, to)}${after}`,
    `${" ".repeat(number.length)} | ${padding}${carets}`,
  ];
}
