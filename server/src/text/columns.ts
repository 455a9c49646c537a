/** Lines of aligned plain text. `alignment` has an "l" or "r" for each column. */
export function alignColumns(rows: readonly (readonly string[])[], alignment = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    alignment[column] === "r" ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

export function wrapped(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const lead = /^ *(?:- |\d+\. )?/.exec(line)?.[0] ?? "";
  const [first = "", ...words] = line.slice(lead.length).split(" ");
  const lines = [lead + first];
  for (const word of words) {
    const current = lines.pop() ?? "";
    if (current.length + 1 + word.length <= width) lines.push(`${current} ${word}`);
    else lines.push(current, " ".repeat(lead.length) + word);
  }
  return lines;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function indentWidth(line: string): number {
  return line.length - line.trimStart().length;
}
