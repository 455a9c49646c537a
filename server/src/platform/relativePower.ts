/** Dynamic power is coefficient × V² × f, so the coefficient cancels out of any ratio within one domain. */
import type { Opp } from "./opp";
import type { DomainFacts } from "./platform";

export type Point = Pick<Opp, "frequencyKHz" | "microvolts">;

export interface RelativeFigures {
  /** V² × f, against the reference OPP's. */
  readonly powerPercent: number;
  /** The energy of one cycle: V², against the reference OPP's. */
  readonly energyPercent: number;
}

/** Nothing unless both voltages are known. */
export function relativeFigures(opp: Point, reference: Point | undefined): RelativeFigures | undefined {
  if (!opp.microvolts || !reference?.microvolts || reference.frequencyKHz === 0) return undefined;
  const energyPercent = 100 * (opp.microvolts / reference.microvolts) ** 2;
  return { energyPercent, powerPercent: (energyPercent * opp.frequencyKHz) / reference.frequencyKHz };
}

/** The highest OPP, or in a table that lacks some voltages, the highest that has one. */
export function referenceOpp({ opps }: DomainFacts): Opp | undefined {
  return opps.findLast(({ microvolts }) => microvolts);
}

export function relativeToTop(domain: DomainFacts, opp: Opp): RelativeFigures | undefined {
  return relativeFigures(opp, referenceOpp(domain));
}

/** The fastest OPP that needs no more voltage than this one, which then saves no energy. Boost may be off. */
export function fasterAtSameVoltage({ opps }: DomainFacts, { frequencyKHz, microvolts, turbo }: Opp): Opp | undefined {
  if (!microvolts) return undefined;
  return opps.findLast(
    (other) =>
      other.frequencyKHz > frequencyKHz && (turbo || !other.turbo) && (other.microvolts || Infinity) <= microvolts,
  );
}
