/** The tables of `simulate` and `trace` as text. */
import type { Table } from "../features/preview/view";
import type { ResidencyTables } from "../features/simulation/residencyTables";
import { alignColumns } from "../text/columns";

/** No lines if there is nothing to show. */
export function tableLines({ header, rows, alignment, caption }: Table): string[] {
  if (rows.length === 0) return [];
  return [...alignColumns([header, ...rows.map(({ cells }) => cells)], alignment), ...(caption ? [caption] : [])];
}

export function residencyLines({ frequencies, idleStates }: ResidencyTables): string[][] {
  return [stacked("Domain", frequencies), stacked("CPU", idleStates)];
}

/** Blocks of lines as text, with an empty line between them. */
export function joinBlocks(blocks: readonly (readonly string[])[]): string {
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

/** Tables of one shape as one, with their titles in a first column. */
function stacked(heading: string, tables: readonly Table[]): string[] {
  const [first] = tables;
  if (!first) return [];
  const rows = tables.flatMap(({ title, rows }) =>
    rows.map(({ cells }, index) => [index === 0 ? title : "", ...cells]),
  );
  return alignColumns([[heading, ...first.header], ...rows], `l${first.alignment}`);
}
