/** One OPP as it is written and as it is used, and what decides how it is read. */
import type { DtNode, DtProperty } from "../devicetree/tree";
import type { KernelProfile } from "../profile/profile";
import type { Span } from "../text/source";
import type { Origin } from "./origin";
import type { VoltageRange } from "./regulators";
import type { SpeedBin } from "./speedBins";

export interface Opp {
  readonly frequencyKHz: number;
  /** The first supply's target. */
  readonly microvolts?: number;
  /** Power as stated, by `opp-microwatt` (summed over supplies) or by a capture. */
  readonly statedMicrowatts?: number;
  /** What a capture shows of the kernel's own results, which are then not worked out again. */
  readonly printed?: { readonly performance?: number; readonly cost?: number; readonly inefficient?: boolean };
  /** Used only while boost is on. */
  readonly turbo: boolean;
  /** None for an entry of `operating-points`. */
  readonly node?: DtNode;
  readonly origin: Origin;
}

export interface OppVoltage extends VoltageRange {
  readonly targetMicrovolts: number;
  /** `opp-microvolt`, its named form, or `operating-points`. */
  readonly property: DtProperty;
}

export interface OppEntry {
  /** None for a pair in `operating-points`. */
  readonly node: DtNode | undefined;
  /** The node's name, or the pair. */
  readonly span: Span;
  readonly hz: number | undefined;
  readonly voltage?: OppVoltage;
  readonly microwatts?: number;
  /** Why the kernel leaves it out, if it does. */
  readonly dropped?: "disabled" | "speed-bin" | "regulator" | "repeated" | "invalid" | "half-typed";
}

export interface ReadingContext {
  readonly kernel: KernelProfile;
  readonly bin: SpeedBin;
  /** As messages name it. None if the driver is not known. */
  readonly driverName?: string;
  /** Such an OPP is left out where it would spoil its table, so that the other figures stay while the user types. */
  readonly isHalfTyped: (node: DtNode) => boolean;
}

export interface TableContext extends ReadingContext {
  /** The `*-supply` that the driver hands to the OPP core, if any. */
  readonly supply?: DtProperty;
  /** How many supplies the driver says that the device has, if that is known. */
  readonly supplyCount?: number;
  /** CPU drivers have one clock and need one frequency for each OPP; other devices may have several. */
  readonly isCpu: boolean;
}
