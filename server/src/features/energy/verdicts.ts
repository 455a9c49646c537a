/** The whole-system verdicts, as `kwatt energy` prints them. */
import { isAbsolute } from "node:path";
import type { System } from "../../platform/system/system";
import type { Obstacle, Verdict } from "../../platform/system/verdict";
import { alignColumns } from "../../text/columns";
import type { Span } from "../../text/source";

/** Shortens a path for the reader. */
export type ShowPath = (path: string) => string;

const WORDS: Record<Verdict["status"], string> = { works: "yes", partly: "partly", fails: "no", unknown: "unknown" };

export function verdictsText(showPath: ShowPath, { config, platform }: System, verdicts: readonly Verdict[]): string {
  const where = (span: Span): string => {
    const { file, line } = placeOf(showPath, span);
    return isAbsolute(span.file.path) ? `${file}:${line}` : "";
  };
  const details = ({ span, symbol, configSpan }: Obstacle): string[] =>
    [
      span && where(span) && `see ${where(span)}`,
      symbol && `set CONFIG_${symbol}=y${configSpan ? ` at ${where(configSpan)}` : ""}`,
    ].flatMap((line) => line || []);
  const rows = verdicts.flatMap(({ title, status, text, obstacles }) => [
    [title, WORDS[status], text],
    ...[...new Set(obstacles.flatMap(details))].map((line) => ["", "", `  ${line}`]),
  ]);
  const heading = config ? `With ${showPath(config.own.file.path)}` : "With a suitable config";
  return `\n${heading}${platform?.assumptions ? " and the assumptions above" : ""}:\n${alignColumns(rows)
    .map((line) => `  ${line}\n`)
    .join("")}`;
}

export function verdictsJson(showPath: ShowPath, { config }: System, verdicts: readonly Verdict[]): object {
  const place = (span: Span | undefined): object | null => (span ? placeOf(showPath, span) : null);
  const entries = verdicts.map(({ subsystem, status, text, driver = null, governor = null, obstacles }) => {
    const missing = obstacles.map(({ text: cause, span, symbol = null, configSpan }) => {
      return { text: cause, at: place(span), symbol, symbolAt: place(configSpan) };
    });
    return [subsystem, { status, text, driver, governor, obstacles: missing }] as const;
  });
  return { config: config?.own.file.path ?? null, verdicts: Object.fromEntries(entries) };
}

function placeOf(showPath: ShowPath, { file, start }: Span): { file: string; line: number; column: number } {
  const { line, character } = file.positionAt(start);
  return {
    file: isAbsolute(file.path) ? showPath(file.path) : file.path,
    line: line + 1,
    column: character + 1,
  };
}
