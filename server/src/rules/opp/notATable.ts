import { disabledAncestor, displayName } from "../../devicetree/read";
import { isOppTable, roleOf } from "../../kerneldocs/bindings/roles";
import { party, type PowerRule } from "../board/powerRule";

const TABLE = "operating-points-v2";

export const notATable: PowerRule = {
  code: "opp-not-a-table",
  severity: "error",
  summary: "`operating-points-v2` points at a node that is not an OPP table",
  explanation: `
The kernel reads the children of the named node as OPPs, whatever that node is. In a regulator, a clock or a single
OPP it finds none, so the device gets no frequency scaling.`,
  needs: "nodes",
  about: [],
  knockOns: ["opp-hz-missing", "opp-none-usable", "opp-not-shared", "domain-table-differs"],
  *check({ tree }) {
    for (const { node, cells } of tree.propertiesNamed(TABLE)) {
      const [cell] = cells;
      if (!cell || cell.unresolved || disabledAncestor(node)) continue;
      const { target, span } = cell;
      const hasOpps = target?.children.some((child) => child.property("opp-hz") ?? child.property("opp-level"));
      if (target && (hasOpps || target.property("opp-shared") || isOppTable(target))) continue;
      const what = target
        ? `${displayName(target)}, which is ${roleOf(target) === "opp" ? "one OPP" : "not an OPP table"}`
        : "no node";
      yield {
        node,
        span,
        message: `${TABLE} points at ${what}. The kernel finds no OPPs there, and ${displayName(node)} gets no frequency scaling. Point it at a table.`,
        related: party(target, "It points here"),
      };
    }
  },
};
