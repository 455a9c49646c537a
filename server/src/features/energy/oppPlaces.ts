import type { OppEntry } from "../../platform/opp";
import type { OppTable } from "../../platform/oppTable";
import type { Domain, PerformanceState, Platform } from "../../platform/platform";
import type { SourceFile, Span } from "../../text/source";

export interface OppUse {
  readonly domain: Domain;
  readonly state: PerformanceState;
}

/** One place in a file where an OPP is defined or amended. */
export interface OppPlace {
  readonly table: OppTable;
  readonly entry: OppEntry;
  /** The node's name, or the pair in `operating-points`. */
  readonly nameSpan: Span;
  readonly bodySpan: Span;
  /** Several where CPUs load a table that is not `opp-shared`; none where the OPP is not in use. */
  readonly uses: readonly OppUse[];
}

export function oppPlaces(platform: Platform, file: SourceFile): OppPlace[] {
  const places = new Map<unknown, OppPlace & { uses: OppUse[] }>();
  const domainByTable = new Map(platform.domains.map((domain) => [domain.table, domain]));
  for (const table of platform.tables) {
    const domain = domainByTable.get(table);
    const stateByKHz = new Map(domain?.states.map((state) => [state.frequencyKHz, state]));
    for (const entry of table.entries) {
      const state = entry.dropped ? undefined : stateByKHz.get(Math.floor((entry.hz ?? 0) / 1000));
      for (const block of entry.node?.blocks ?? [{ nameSpan: entry.span, bodySpan: entry.span }]) {
        if (block.nameSpan.file.path !== file.path) continue;
        const key = `${entry.node?.path ?? ""} ${block.nameSpan.start} ${entry.hz ?? 0}`;
        const place = places.get(key) ?? { table, entry, nameSpan: block.nameSpan, bodySpan: block.bodySpan, uses: [] };
        if (domain && state) place.uses.push({ domain, state });
        places.set(key, place);
      }
    }
  }
  return [...places.values()];
}
