import { displayName } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { type Fault, type FaultKind, placeIn } from "../../platform/fault";
import type { ThermalZone, ZoneFault } from "../../platform/platform";
import { listed } from "../../text/units";
import type { Fix, Related, FindingDraft, RuleDescription } from "../rule";
import type { BoardSubject } from "./board";

/**
 * How much of a board must be there for a finding to hold. "values": only what the finding points at. "nodes": all
 * that is written must have been read, because the rule also goes by what is absent. "board": a board may still fix
 * it, so a lone `.dtsi` is not judged.
 */
export type Needs = "values" | "nodes" | "board";

export interface PowerRule extends RuleDescription {
  readonly needs: Needs;
  /** Properties and children of the nodes involved. A file that sets or deletes one has a hand in the finding. */
  readonly about: readonly string[];
  /** The codes of rules that this one's errors also trip. They wait until the error is fixed. */
  readonly knockOns?: readonly string[];
  check(board: BoardSubject): Iterable<PowerReport>;
}

export interface PowerReport extends FindingDraft {
  /** The node at fault. */
  readonly node: DtNode;
  readonly related?: readonly Party[];
  /** Only where this case differs from the rule's usual needs. */
  readonly needs?: Needs;
}

/** Another node that is involved. */
export interface Party extends Related {
  readonly node: DtNode;
}

/** The node, and in it the first of these properties that it has. */
export function at(node: DtNode, ...propertyNames: string[]): Pick<Party, "node" | "span"> {
  return { node, span: placeIn(node, ...propertyNames) };
}

export function party(node: DtNode | undefined, message: string, ...propertyNames: string[]): Party[] {
  return node ? [{ ...at(node, ...propertyNames), message }] : [];
}

export function faultsOf({ platform }: BoardSubject, ...kinds: FaultKind[]): Fault[] {
  return platform.faults.filter(({ kind }) => kinds.includes(kind));
}

/** Why the kernel never creates a zone, each with that zone. */
export function zoneFaultsOf(
  { platform }: BoardSubject,
  ...kinds: ZoneFault["kind"][]
): (ZoneFault & { zone: ThermalZone })[] {
  return platform.thermalZones.flatMap((zone) =>
    zone.faults.flatMap((fault) => (kinds.includes(fault.kind) ? { ...fault, zone } : [])),
  );
}

/** One of the kernel's refusals, with our advice. */
export function faultReport(fault: Fault, advice: string, fixes?: () => readonly Fix[]): PowerReport {
  const { node, span, cause, consequence, other } = fault;
  const related = other && party(other, `${displayName(other)} is here`);
  return { node, span, message: `${opening(cause)}. ${opening(consequence)}. ${advice}`, related, fixes };
}

/** A clause at the start of a sentence. A name keeps its case. */
export function opening(clause: string): string {
  return clause.replace(
    /^(?:the|an?|no|only|they|it|each|every|all) /,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
}

/** The first few of many names. */
export function someOf(names: readonly string[], shown = 3): string {
  return listed(names.length > shown + 1 ? [...names.slice(0, shown), `${names.length - shown} more`] : names);
}
