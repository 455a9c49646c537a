/** OPPs that a tree lists and the kernel leaves out. An edit to one changes no table, but it must not pass unseen. */
import { formatHz, formatMicrovolts } from "../../text/units";
import type { OppEntry } from "../opp";
import type { Domain } from "../platform";
import { type Difference, differing } from "./difference";

const FATES: Partial<Record<NonNullable<OppEntry["dropped"]>, string>> = {
  regulator: "dropped, beyond the regulator",
  "speed-bin": "not in this speed bin",
};

export function diffDroppedOpps(subject: string, before: Domain, after: Domain): Difference[] {
  if (!before.table || !after.table) return [];
  const [olds, news] = [before.table.entries, after.table.entries];
  const frequencies = new Set(
    [...olds, ...news].flatMap(({ hz, dropped }) => (hz && dropped && FATES[dropped] ? hz : [])),
  );
  return [...frequencies].flatMap((hz) => {
    const [old, now] = [olds, news].map((entries) => entries.filter((entry) => entry.hz === hz));
    const about = {
      kind: "dropped-opp",
      subject: `${subject} at ${formatHz(hz, 10)}`,
      what: "OPP",
      beforeSpan: old?.[0]?.span,
      afterSpan: now?.[0]?.span,
    } as const;
    return differing(about, fateOf(old), fateOf(now));
  });
}

/** Several entries have one frequency where each is for another speed bin. */
function fateOf(entries: readonly OppEntry[] = []): string {
  const fates = entries.flatMap(({ dropped, voltage }) => {
    const fate = dropped ? FATES[dropped] : "in use";
    return fate && dropped && voltage ? `${fate} at ${formatMicrovolts(voltage.targetMicrovolts)}` : (fate ?? []);
  });
  return [...new Set(fates)].sort().join(" and ") || "absent";
}
