/** A view, and the forms in which it can leave the panel. */
import { alignColumns, indented, wrapped } from "../../text/columns";
import type { Span } from "../../text/source";
import { type Block, caveatsIn, type Place, type Table, type View } from "./view";

export type Locate = (span: Span | undefined) => Place | undefined;
export type CsvCell = string | number | boolean | null | undefined;

export interface ExportableView {
  readonly view: View;
  /** The figures behind the view, header first. None where the view only says why there are no figures. */
  readonly records?: () => readonly (readonly CsvCell[])[];
}

/** The width of a commit message. */
const TEXT_COLUMNS = 72;

export function commitText({ title, subtitle, blocks }: View): string {
  const paragraphs = [prose(`${title} (${subtitle})`), ...blocks.flatMap(paragraphsOf)];
  const lines = paragraphs.filter((paragraph) => paragraph.length > 0).flatMap((paragraph) => [...paragraph, ""]);
  // git drops a line that starts with #, and `git am` ends the message at --- or "diff -".
  return lines.map((line) => (/^(#|---|diff -|Index: )/.test(line) ? ` ${line}` : line)).join("\n");
}

/** The view's caveats go in a last column, in the first row of figures, so that the file stays one table. */
export function csvOf(records: readonly (readonly CsvCell[])[], view?: View): string {
  const caveats = view ? caveatsIn(view).join(" ") : "";
  const [header = [], ...rows] = records;
  const first = rows[0] ?? header.map(() => null);
  const all =
    caveats === ""
      ? records
      : [[...header, "notes"], [...first, caveats], ...rows.slice(1).map((row) => [...row, null])];
  return all.map((record) => `${record.map(csvField).join(",")}\r\n`).join("");
}

function csvField(cell: CsvCell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  // A spreadsheet would run these as formulas.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function paragraphsOf(block: Block): string[][] {
  switch (block.kind) {
    case "heading":
      return [prose(`${block.text}:`)];
    case "notices":
      return [block.notices.flatMap(({ text }) => prose(text))];
    case "figures":
      return [indented(alignColumns(block.figures.map(({ label, value }) => [label, value])))];
    case "tables":
      return block.tables.map(tableText);
    default:
      return [];
  }
}

function tableText({ title, caption, header, rows, alignment }: Table): string[] {
  const cells = [header, ...rows.map((row) => row.cells)].map((line) => line.map(oneLine));
  const body = rows.length > 0 ? indented(alignColumns(cells, alignment)) : [];
  return [...prose(caption === undefined ? `${title}:` : `${title}: ${caption}`), ...body];
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

function prose(text: string): string[] {
  return wrapped(oneLine(text), TEXT_COLUMNS);
}
