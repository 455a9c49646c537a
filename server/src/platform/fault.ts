import type { DtNode } from "../devicetree/tree";
import type { Span } from "../text/source";

/** Each is something that the kernel refuses, drops or ignores. */
export type FaultKind =
  // The OPP core refuses the whole table:
  | "opp-hz-size"
  | "opp-no-key"
  | "opp-duplicate"
  | "opp-voltage-missing"
  | "opp-voltage-unexpected"
  | "opp-cell-count"
  | "opp-none-usable"
  // It drops one OPP:
  | "opp-repeated"
  | "opp-beyond-regulator"
  | "opp-speed-bin"
  // cpufreq:
  | "cpu-without-table"
  | "cpu-without-clock"
  | "cpu-supply-disabled"
  | "driver-lacks"
  | "domain-clocks"
  | "domain-index"
  | "domain-provider-disabled"
  // The Energy Model is refused:
  | "energy-no-voltage"
  | "energy-power-missing"
  | "energy-power-range"
  | "energy-capacity-differs"
  | "energy-too-many-cpus"
  // Capacities are ignored or wrong:
  | "capacity-partial"
  | "capacity-no-cpu-map"
  | "cpu-map-invalid"
  | "cpu-not-in-map"
  // cpuidle does not register:
  | "idle-property-missing"
  | "idle-not-a-state"
  | "idle-cpu-without-states"
  | "idle-enable-method";

/** What a fault costs. */
export type Casualty = "opp" | "table" | "cpufreq" | "energy-model" | "capacity" | "cpuidle";

export interface Fault {
  readonly kind: FaultKind;
  readonly casualty: Casualty;
  /** The node at fault, and the best place in it. */
  readonly node: DtNode;
  readonly span: Span;
  /** A clause, with no capital or full stop. */
  readonly cause: string;
  /** A clause: what happens on the board. */
  readonly consequence: string;
  /** The other party: the earlier duplicate, the regulator, the CPU that has the coefficient. */
  readonly other?: DtNode;
  /** A sentence, where the fix depends on the driver. */
  readonly advice?: string;
  /** The `*-supply` that the node lacks. It is the board's job to add it, not the SoC's. */
  readonly missingSupply?: string;
}

/** A fault as the code that finds it sees it, before its caller says what it costs. */
export type Cause = Omit<Fault, "casualty" | "consequence">;

/** The value of the first of these properties that the node has, or else the node's name. */
export function placeIn(node: DtNode, ...propertyNames: string[]): Span {
  for (const name of propertyNames) {
    const property = node.property(name);
    if (property) return property.valueSpan ?? property.nameSpan;
  }
  return node.blocks[0].nameSpan;
}
