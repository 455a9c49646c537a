/** Whether the kernel registers an Energy Model for a domain, and with which figures. */
import type { KernelProfile } from "../profile/profile";
import { displayName } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";
import { dynamicPower, type EnergyArithmetic, isAcceptedPower, stateFigures } from "../engine/energyModel";
import { formatCpuList, formatKHz, formatMicrowatts } from "../text/units";
import { type Fault, type FaultKind, placeIn } from "./fault";
import type { Opp } from "./opp";
import type { CpuFacts, Domain, DomainFacts } from "./platform";

export interface Registration {
  readonly domain: Domain;
  readonly faults: readonly Fault[];
}

export interface DomainCpu extends CpuFacts {
  /** When the domain registers. */
  readonly firstCapacity: number;
  readonly finalCapacity: number | undefined;
}

interface Objection {
  readonly kind: FaultKind;
  readonly cause: string;
  /** Where the fix belongs: the first of these properties that the node has. */
  readonly node: DtNode | undefined;
  readonly properties: readonly string[];
  readonly other?: DtNode;
}

const COEFFICIENT = "dynamic-power-coefficient";

export function registerEnergyModel(
  facts: DomainFacts,
  cpus: readonly DomainCpu[],
  kernel: KernelProfile,
  arithmetic: EnergyArithmetic,
): Registration {
  const { opps, coefficient, hidden } = facts;
  const refused = (whyNoEnergyModel: string, faults: readonly Fault[] = []): Registration => ({
    domain: {
      ...facts,
      energyModel: false,
      whyNoEnergyModel,
      states: opps.map((opp) => ({ ...opp, inefficient: false })),
    },
    faults,
  });
  if (cpus.length === 0 && !kernel.devicesHaveEnergyModels)
    return refused("this kernel has Energy Models only for CPUs");
  if (facts.hasNoEnergyModelSupport) return refused("its driver registers none");
  if (hidden?.power === "none") return refused("the OPPs that its driver makes have no voltages");

  // The lowest OPP alone decides where power comes from.
  const powerFrom = opps[0]?.statedMicrowatts ? "stated" : coefficient ? "coefficient" : undefined;
  if (!powerFrom && (hidden?.power ?? "opps") === "opps") {
    return refused(`there is no ${COEFFICIENT}${kernel.readsOppMicrowatt ? " or opp-microwatt" : ""}`);
  }
  const powerOf = ({ statedMicrowatts = 0, microvolts = 0, frequencyKHz }: Opp): number =>
    powerFrom === "stated"
      ? Math.floor(statedMicrowatts / arithmetic.microwattsPerUnit)
      : dynamicPower(arithmetic, coefficient ?? 0, microvolts, frequencyKHz);
  const powers = opps.map(powerOf);

  const objections = [
    ...cpuObjections(facts, cpus, arithmetic.maxCpusPerDomain),
    ...(hidden ? [] : powerObjections(facts, powers, powerFrom === "stated", arithmetic)),
  ];
  if (objections[0])
    return refused(
      objections[0].cause,
      objections.flatMap((objection) => toFault(objection, facts)),
    );

  if (hidden) {
    const states = opps.map((opp) => ({
      ...opp,
      powerMicrowatts: powerFrom === "stated" ? opp.statedMicrowatts : undefined,
    }));
    const energyModel = hidden.power === "unknown" ? undefined : true;
    return {
      domain: { ...facts, energyModel, powerFrom: hidden.power === "opps" ? powerFrom : undefined, states },
      faults: [],
    };
  }
  const [leader] = cpus;
  const isCapacityKnown = !leader || leader.finalCapacity !== undefined;
  const figures = stateFigures(
    arithmetic,
    opps.map(({ frequencyKHz }, index) => ({ frequencyKHz, power: powers[index] ?? 0 })),
    leader?.finalCapacity === undefined ? [] : [leader.firstCapacity, leader.finalCapacity],
  );
  const states = opps.map((opp, index) => ({
    ...opp,
    powerMicrowatts: (powers[index] ?? 0) * arithmetic.microwattsPerUnit,
    ...(isCapacityKnown || arithmetic.cost.per === "frequency" ? figures[index] : {}),
  }));
  return { domain: { ...facts, energyModel: true, powerFrom, states }, faults: [] };
}

function cpuObjections(facts: DomainFacts, cpus: readonly DomainCpu[], maxCpus: number): Objection[] {
  const [leader] = cpus;
  const odd = cpus.find((cpu) => cpu.firstCapacity !== leader?.firstCapacity);
  if (leader && odd) {
    const cause = `CPUs ${formatCpuList(facts.cpus)} share a policy, but cpu${odd.id} has capacity ${odd.firstCapacity} and cpu${leader.id} has ${leader.firstCapacity}`;
    return [
      {
        kind: "energy-capacity-differs",
        cause,
        node: odd.node,
        properties: ["capacity-dmips-mhz"],
        other: leader.node,
      },
    ];
  }
  if (cpus.length <= maxCpus) return [];
  const cause = `the domain has ${cpus.length} CPUs, and the limit is ${maxCpus}`;
  return [{ kind: "energy-too-many-cpus", cause, node: facts.node, properties: [] }];
}

function powerObjections(
  facts: DomainFacts,
  powers: readonly number[],
  isStated: boolean,
  arithmetic: EnergyArithmetic,
): Objection[] {
  const { opps, node: owner } = facts;
  const onCoefficient = { node: owner, properties: [COEFFICIENT] };
  if (!isStated && opps.every((opp) => opp.microvolts === undefined)) {
    const cause = `${COEFFICIENT} needs voltages, and no OPP has opp-microvolt`;
    return [{ ...onCoefficient, kind: "energy-no-voltage", cause, other: facts.table?.node }];
  }
  const objections = opps.flatMap((opp, index): Objection[] => {
    const name = opp.node?.name ?? `the ${formatKHz(opp.frequencyKHz, 10)} OPP`;
    const on = (property: string): Omit<Objection, "kind" | "cause"> =>
      opp.node
        ? { node: opp.node, properties: [property], other: owner }
        : { node: owner, properties: ["operating-points"] };
    if (isStated && !opp.statedMicrowatts) {
      const cause = `${name} has no opp-microwatt, but the lowest OPP has one`;
      return [{ ...on("opp-microwatt"), kind: "energy-power-missing", cause, other: opps[0]?.node }];
    }
    if (!isStated && (opp.microvolts ?? 0) < 1000) {
      const has =
        opp.microvolts === undefined ? "has no opp-microvolt" : `has ${opp.microvolts} µV, which rounds down to 0 mV`;
      return [{ ...on("opp-microvolt"), kind: "energy-no-voltage", cause: `${name} ${has}` }];
    }
    const power = powers[index] ?? 0;
    if (isAcceptedPower(arithmetic, power)) return [];
    const shown = (value: number): string => formatMicrowatts(value * arithmetic.microwattsPerUnit, 5);
    const cause =
      power === 0
        ? `the power of ${name} rounds down to 0`
        : `the power of ${name} comes to ${shown(power)}, above the limit of ${shown(arithmetic.maxPower)}`;
    return [
      {
        ...on(isStated ? "opp-microwatt" : power === 0 ? "opp-hz" : "opp-microvolt"),
        kind: "energy-power-range",
        cause,
      },
    ];
  });
  // When most OPPs are out of range, the one figure that they share is the likely mistake.
  const outOfRange = objections.filter(({ kind }) => kind === "energy-power-range");
  return !isStated && outOfRange[0] && 2 * outOfRange.length > opps.length
    ? [{ ...outOfRange[0], ...onCoefficient, other: outOfRange[0].node }]
    : objections;
}

function toFault({ kind, cause, node, properties, other }: Objection, facts: DomainFacts): Fault[] {
  if (!node) return [];
  const consequence =
    facts.cpus.length > 0
      ? `the kernel registers no Energy Model for CPU${facts.cpus.length > 1 ? "s" : ""} ${formatCpuList(facts.cpus)}, so neither EAS nor power_allocator can use one`
      : `the kernel registers no Energy Model for ${facts.node ? displayName(facts.node) : facts.name}`;
  return [{ kind, casualty: "energy-model", node, span: placeIn(node, ...properties), cause, consequence, other }];
}
