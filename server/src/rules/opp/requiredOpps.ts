import { disabledAncestor, displayName, isAvailable } from "../../devicetree/read";
import type { Cell, DtNode } from "../../devicetree/tree";
import { isOppTable } from "../../kerneldocs/bindings/roles";
import { counted } from "../../text/units";
import { type Table } from "../board/board";
import { at, party, type PowerReport, type PowerRule } from "../board/powerRule";

const REQUIRED = "required-opps";

export const requiredOpps: PowerRule = {
  code: "required-opps-broken",
  severity: "error",
  summary: "`required-opps` does not point at a usable OPP",
  explanation: `
Each entry must be an enabled OPP, in a table that a device or power domain names in its \`operating-points-v2\`. Within
a table, the first OPP decides how many entries there are, and which table each comes from. The kernel refuses the
table if another OPP has fewer entries, or uses other tables. It ignores extra entries, which is a warning.`,
  needs: "nodes",
  about: [REQUIRED, "status", "operating-points-v2"],
  *check(board) {
    const owned = new Set(board.tables.filter(({ consumers }) => consumers.length > 0).map(({ node }) => node));
    for (const { node, cells } of board.tree.propertiesNamed(REQUIRED)) {
      for (const cell of cells) yield* deadEnd(node, cell, owned);
    }
    for (const table of board.tables) yield* unlikeFirst(table);
  },
};

function* deadEnd(node: DtNode, cell: Cell, owned: ReadonlySet<DtNode>): Iterable<PowerReport> {
  const { span, unresolved } = cell;
  // A level that is written in place of a reference may happen to be the phandle that dtc gives some node.
  const target = cell.isReference || cell.target?.property("phandle") ? cell.target : undefined;
  const table = target?.parent;
  if (unresolved || (target && table && owned.has(table) && isAvailable(target)) || disabledAncestor(node)) return;
  const report = (cause: string, advice: string): PowerReport => ({
    node,
    span,
    message: `${REQUIRED} ${cause}. The kernel cannot find the required OPP, so this one cannot be used. ${advice}`,
    related: party(target, "It points here", "status"),
  });
  if (!target || !table || !isOppTable(table)) {
    const what = target ? `${displayName(target)}, which is not an OPP` : "no node";
    yield report(`points at ${what}`, "Point it at an OPP in the power domain's table.");
  } else if (!isAvailable(target)) {
    yield report(`points at ${displayName(target)}, which is disabled`, "Enable that OPP, or require another.");
  } else if (!node.parent || !isOppTable(node.parent) || owned.has(node.parent)) {
    const advice = "Name that table in its power domain's operating-points-v2.";
    const related = [
      ...party(target, "It points here"),
      ...party(table.parent?.parent && table.parent, "The table is in this node"),
    ];
    yield { ...report(`points into ${displayName(table)}, which no device loads`, advice), related, needs: "board" };
  }
}

function* unlikeFirst({ opps }: Table): Iterable<PowerReport> {
  const [first, ...others] = opps;
  if (!first) return;
  const expected = first.property(REQUIRED)?.cells ?? [];
  const related = party(first, "The table's first OPP", REQUIRED);
  for (const opp of others) {
    const cells = opp.property(REQUIRED)?.cells ?? [];
    if (cells.length > expected.length) {
      const message = `${opp.name} has ${counted(cells.length, "required OPP")}, but the table's first OPP has ${expected.length}. The kernel ignores the extra ones. Give every OPP the same number.`;
      yield { ...at(opp, REQUIRED), severity: "warning", message, related };
      return;
    }
    const stray = cells.find(({ target }, index) => {
      const [table, wanted] = [target?.parent, expected[index]?.target?.parent];
      return table && wanted && table !== wanted && isOppTable(table) && isOppTable(wanted);
    });
    if (cells.length === expected.length && !stray) continue;
    const cause = stray
      ? "requires an OPP from another table than the first OPP does"
      : `has ${counted(cells.length, "required OPP")}, but the table's first OPP has ${expected.length}`;
    const message = `${opp.name} ${cause}. The kernel refuses the table. Give every OPP one entry for each required table, in the same order.`;
    yield { ...at(opp, REQUIRED), message, related };
  }
}
