import { fileURLToPath } from "node:url";
import { alignColumns, wrapped } from "./columns";

export interface PlainTextOptions {
  /** Prose is wrapped to this many columns; without it, a paragraph is one line. */
  readonly width?: number;
  readonly showPath: (path: string) => string;
}

const INLINE =
  /\\(?<escaped>[^\w\s]|_)|(?<fence>`+) ?(?<code>.+?) ?\k<fence>(?!`)|\[(?<label>(?:\\.|[^\]\\])*)\]\((?<target>[^)\s]*)\)|<(?<url>https?:[^>\s]*)>|\*\*/g;
const TABLE_RULE = /^\|(?: *:?-+:? *\|)+$/;

/** The Markdown of kwatt's hovers as text for a terminal. */
export function markdownToPlainText(markdown: string, options: PlainTextOptions): string {
  const lines = markdown.split("\n");
  const output: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const fence = /^ *`{3,}(?=[^`]*$)/.exec(line)?.[0];
    if (fence !== undefined) {
      while (++index < lines.length && lines[index] !== fence) output.push(`    ${lines[index] ?? ""}`.trimEnd());
    } else if (line.startsWith("|") && TABLE_RULE.test(lines[index + 1] ?? "")) {
      const start = index;
      while (lines[index + 1]?.startsWith("|")) index++;
      output.push(...table(lines.slice(start, index + 1), options));
    } else if (line === "---") output.push("─".repeat(40));
    else output.push(...wrapped(inline(line.replace(/^#+ /, "").trimEnd(), options), options.width ?? Infinity));
  }
  return output.join("\n");
}

function inline(text: string, options: PlainTextOptions): string {
  return text.replace(INLINE, (...match: unknown[]) => {
    const { escaped, code, label, target = "", url } = match.at(-1) as Partial<Record<string, string>>;
    return label === undefined ? (escaped ?? code ?? url ?? "") : link(inline(label, options), target, options);
  });
}

/** As `path:line`, which terminals make clickable. A label that only repeats the place is dropped. */
function link(label: string, target: string, { showPath }: PlainTextOptions): string {
  if (!target.startsWith("file:///")) return /^https?:/.test(target) ? `${label} (${target})` : label;
  const line = /#L(\d+)/.exec(target)?.[1];
  const path = fileURLToPath(target);
  const suffix = line === undefined ? "" : `:${line}`;
  const place = showPath(path) + suffix;
  return (path.replaceAll("\\", "/") + suffix).endsWith(label) ? place : `${label} (${place})`;
}

function table([header = "", rule = "", ...rows]: readonly string[], options: PlainTextOptions): string[] {
  const cellsOf = (row: string): string[] =>
    row
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim());
  const alignment = cellsOf(rule).map((cell) => (cell.endsWith(":") ? "r" : "l"));
  const cells = [header, ...rows].map((row) => cellsOf(row).map((cell) => inline(cell, options)));
  return alignColumns(cells, alignment.join(""));
}
