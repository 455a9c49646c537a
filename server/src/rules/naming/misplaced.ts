import { baseName, displayName } from "../../devicetree/read";
import type { DtProperty } from "../../devicetree/tree";
import { powerProperty } from "../../kerneldocs/bindings/properties";
import { type Role, roleOf } from "../../kerneldocs/bindings/roles";
import { listed } from "../../text/units";
import type { PowerReport, PowerRule } from "../board/powerRule";
import { powerNodes } from "./powerNodes";

const PLACES: Readonly<Record<Role, string>> = {
  cpu: "a CPU",
  "opp-table": "an OPP table",
  opp: "an OPP",
  "idle-state": "an idle state",
  zone: "a thermal zone",
  trip: "a trip",
  "cooling-map": "a cooling map",
  device: "a device",
};
/** No other kind of node has a use for these. */
const ONLY_ON_CPUS = ["cpu-idle-states", "capacity-dmips-mhz"];

export const misplaced: PowerRule = {
  code: "power-property-misplaced",
  severity: "warning",
  summary: "A power property is in the wrong kind of node",
  explanation: `
The kernel looks for each property in one kind of node, and ignores it anywhere else. Examples of this mistake are
\`opp-shared\` on a CPU, \`dynamic-power-coefficient\` in an OPP table, \`sustainable-power\` in a trip, and
\`cpu-idle-states\` on a power domain.`,
  needs: "nodes",
  about: [],
  *check(board) {
    for (const [role, nodes] of powerNodes(board)) {
      const isAtHome = ({ name }: DtProperty): boolean => powerProperty(name)?.roles.includes(role) ?? true;
      for (const { properties } of nodes) {
        if (!properties.every(isAtHome)) for (const property of properties) yield* outOfPlace(property, role);
      }
    }
    for (const property of ONLY_ON_CPUS.flatMap((name) => board.tree.propertiesNamed(name))) {
      const { node } = property;
      if (roleOf(node) === "device" && baseName(node) !== "cpu") yield* outOfPlace(property, "device");
    }
  },
};

function* outOfPlace({ name, node, nameSpan }: DtProperty, role: Role): Iterable<PowerReport> {
  const roles = powerProperty(name, role)?.roles;
  // Vendors' CPU nodes also serve as devices, with whatever properties those have.
  if (!roles || roles.includes(role) || (role === "cpu" && roles.includes("device"))) return;
  const places = listed(
    roles.map((proper) => PLACES[proper]),
    "or",
  );
  yield {
    node,
    span: nameSpan,
    message: `${name} belongs in ${places}, so the kernel ignores it in ${displayName(node)}. Move it.`,
  };
}
