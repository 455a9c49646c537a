import { type EnergyArithmetic, stateFigures } from "../../engine/energyModel";
import type { Domain, DomainFacts } from "../platform";

/** A domain whose Energy Model a capture shows. Only what that kernel did not print is worked out. */
export function printedDomain(facts: DomainFacts, capacity: number | undefined, arithmetic: EnergyArithmetic): Domain {
  const { opps, cpus, isAbstractScale } = facts;
  if (!facts.isRegistered) {
    const states = opps.map((opp) => ({ ...opp, inefficient: false }));
    return { ...facts, energyModel: false, whyNoEnergyModel: "the capture shows none", states };
  }
  const unit = isAbstractScale ? 1 : arithmetic.microwattsPerUnit;
  const lacksCapacity = cpus.length > 0 && capacity === undefined && arithmetic.cost.per === "performance";
  const figures =
    lacksCapacity || opps.some((opp) => opp.statedMicrowatts === undefined)
      ? []
      : stateFigures(
          arithmetic,
          opps.map(({ frequencyKHz, statedMicrowatts = 0 }) => ({
            frequencyKHz,
            power: Math.floor(statedMicrowatts / unit),
          })),
          capacity === undefined ? [] : [capacity],
        );
  const states = opps.map((opp, index) => ({
    ...opp,
    powerMicrowatts: opp.statedMicrowatts,
    performance: opp.printed?.performance ?? figures[index]?.performance,
    cost: opp.printed?.cost ?? figures[index]?.cost,
    inefficient: opp.printed?.inefficient ?? figures[index]?.inefficient,
    efficiencyRises: figures[index]?.efficiencyRises,
  }));
  return { ...facts, energyModel: true, powerFrom: "stated", states };
}
