/** An OPP's voltage and power properties, and the rules by which the OPP core accepts them. */
import type { DtNode, DtProperty } from "../devicetree/tree";
import { counted } from "../text/units";
import { type Cause, placeIn } from "./fault";
import type { OppVoltage, TableContext } from "./opp";

export interface Supplies {
  /** The first supply's. */
  readonly voltage?: OppVoltage;
  readonly microwatts?: number;
}

/** Reads the OPPs of one table in source order, since the first one settles what the others must look like. */
export class SupplyReader {
  private count: number | undefined;
  private isFirst = true;

  constructor(
    private readonly consumer: DtNode,
    private readonly context: TableContext,
  ) {}

  read(opp: DtNode): Supplies | Cause {
    const { voltageIsOptional, readsOppMicrowatt } = this.context.kernel;
    const hasRegulator = this.context.supply !== undefined;
    const volts = this.named(opp, "opp-microvolt");
    const watts = voltageIsOptional ? this.named(opp, "opp-microwatt") : opp.property("opp-microwatt");
    const countsWatts = readsOppMicrowatt && (volts !== undefined || voltageIsOptional);
    const amps = volts || voltageIsOptional ? this.named(opp, "opp-microamp") : undefined;
    const given = [volts, amps, countsWatts ? watts : undefined].filter((property) => property !== undefined);
    const wasFirst = this.isFirst;
    this.isFirst = false;
    this.count ??= given[0] ? (this.context.supplyCount ?? this.likelySupplyCount(given[0])) : hasRegulator ? 1 : 0;

    const isVoltageNeeded = voltageIsOptional ? wasFirst && hasRegulator : this.count > 0;
    if (!volts && isVoltageNeeded) {
      const since = wasFirst ? "the device has a supply" : "the OPPs before it have one";
      return {
        kind: "opp-voltage-missing",
        node: opp,
        span: placeIn(opp),
        cause: `${opp.name} has no opp-microvolt, although ${since}`,
      };
    }
    const misfit = given.find((property) => !this.fits(property, property === volts));
    if (misfit) return this.misfitCause(opp, misfit, misfit === volts);
    return {
      voltage: volts && firstVoltage(volts, volts.cells.length > this.count),
      microwatts: countsWatts ? watts?.cells.reduce((sum, cell) => sum + cell.value, 0) : undefined,
    };
  }

  private named(opp: DtNode, name: string): DtProperty | undefined {
    const { name: suffix } = this.context.bin;
    return (suffix === undefined ? undefined : opp.property(`${name}-${suffix}`)) ?? opp.property(name);
  }

  /** For a driver that is not known: one, unless the tree shows that the device has more supplies. */
  private likelySupplyCount(property: DtProperty): number {
    const possible = this.consumer.properties.filter(({ name }) => name.endsWith("-supply")).length;
    const { length } = property.cells;
    const isVoltage = property.name.startsWith("opp-microvolt");
    if (isVoltage && length === 3) return 1;
    return possible > 1 && (length === possible || (isVoltage && length === 3 * possible)) ? possible : 1;
  }

  private fits({ byteLength }: DtProperty, mayBeTriplets: boolean): boolean {
    const bytes = 4 * (this.count ?? 0);
    return byteLength > 0 && (byteLength === bytes || (mayBeTriplets && byteLength === 3 * bytes));
  }

  private misfitCause(opp: DtNode, property: DtProperty, mayBeTriplets: boolean): Cause {
    const place = { node: opp, span: placeIn(opp, property.name) };
    if (!this.count) {
      return {
        ...place,
        kind: "opp-voltage-unexpected",
        cause: `${opp.name} has ${property.name}, but the table's first OPP has no voltage`,
      };
    }
    const expected = mayBeTriplets ? `${this.count} or ${3 * this.count}` : `${this.count}`;
    const cause = `${property.name} of ${opp.name} has ${counted(property.cells.length, "cell")}, not the ${expected} for ${counted(this.count, "supply", "supplies")}`;
    return { ...place, kind: "opp-cell-count", cause };
  }
}

function firstVoltage(property: DtProperty, isTriplet: boolean): OppVoltage {
  const [target = 0, min = 0, max = 0] = property.cells.map((cell) => cell.value);
  return {
    targetMicrovolts: target,
    minMicrovolts: isTriplet ? min : target,
    maxMicrovolts: isTriplet ? max : target,
    property,
  };
}
