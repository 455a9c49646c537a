import type { DtNode } from "../../devicetree/tree";
import type { OppTable } from "../../platform/oppTable";
import { distinctBy } from "../../text/collections";
import { formatHz, formatMicrovolts } from "../../text/units";
import { hzOf, type Table } from "../board/board";
import { at, type Party, type PowerReport, type PowerRule } from "../board/powerRule";
import { isPlausibleHz, isPlausibleVoltage } from "./plausible";

interface Point extends Pick<Party, "node" | "span"> {
  readonly hz: number;
  readonly microvolts: number;
}

export const voltageFalls: PowerRule = {
  code: "opp-voltage-falls",
  severity: "warning",
  summary: "A faster OPP has a lower voltage than a slower one",
  explanation: `
The kernel accepts this, but silicon needs more voltage to run faster, never less. Either the faster OPP is undervolted
and may crash, or the slower one wastes power. Where a table has speed bins, the chosen bin is checked.`,
  needs: "values",
  about: ["opp-hz", "opp-microvolt"],
  *check({ platform, tables }) {
    for (const table of distinctBy(platform.tables, ({ node }) => node))
      yield* falls(loadedPoints(table), table.consumer);
    for (const table of tables) if (!table.loaded) yield* falls(writtenPoints(table), table.consumers[0]);
  },
};

function loadedPoints({ entries, consumer }: OppTable): Point[] {
  return entries.flatMap(({ node, span, hz, voltage, dropped }) => {
    if (!hz || !voltage || (dropped && dropped !== "regulator")) return [];
    const place = node ? at(node, voltage.property.name) : { node: consumer, span };
    return [{ ...place, hz, microvolts: voltage.targetMicrovolts }];
  });
}

function writtenPoints({ opps }: Table): Point[] {
  return opps.flatMap((opp: DtNode) => {
    const microvolts = opp.property("opp-microvolt")?.cells[0]?.value;
    const hz = microvolts && !opp.property("opp-supported-hw") ? hzOf(opp) : undefined;
    return hz && microvolts ? [{ ...at(opp, "opp-microvolt"), hz, microvolts }] : [];
  });
}

function* falls(unsorted: readonly Point[], consumer: DtNode | undefined): Iterable<PowerReport> {
  const points = unsorted
    .filter(({ hz, microvolts }) => isPlausibleHz(hz, consumer) && isPlausibleVoltage(microvolts))
    .sort((a, b) => a.hz - b.hz);
  const shown = ({ hz, microvolts }: Point): string => `${formatHz(hz, 10)} at ${formatMicrovolts(microvolts)}`;
  for (const [index, faster] of points.entries()) {
    const slower = points[index - 1];
    if (!slower || slower.hz === faster.hz || slower.microvolts <= faster.microvolts) continue;
    // The slower one is the odd one out if it also tops the OPP after next.
    const isPeak = slower.microvolts > (points[index + 1]?.microvolts ?? Infinity);
    const [odd, other] = isPeak ? [slower, faster] : [faster, slower];
    yield {
      node: odd.node,
      span: odd.span,
      message: `${shown(faster)} has a lower voltage than ${shown(slower)}. Either the faster OPP is undervolted, or the slower one wastes power. Check both against the data sheet.`,
      related: [{ node: other.node, span: other.span, message: shown(other) }],
    };
  }
}
