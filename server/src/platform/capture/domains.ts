/** Joins a capture's three views of a domain: its cpufreq policy, its Energy Model and its OPP table. */
import type { Capture, CapturedEnergyModel, CapturedOppTable, CapturedPolicy } from "../../runtime/capture/capture";
import { checkLimit, MAX_STATES, MAX_STATES_IN_DOMAIN } from "../../runtime/capture/limits";
import type { Span } from "../../text/source";
import type { Opp } from "../opp";
import type { DomainFacts, HiddenFigures } from "../platform";

const NO_DEBUGFS: HiddenFigures = {
  where: "The Energy Model is in debugfs, which the capture does not show: mount it, and capture as root.",
  power: "unknown",
};
const INTEL_STEP_KHZ = 100_000;
const MAX_INTEL_STEPS = 255;

interface Views {
  readonly cpus: readonly number[];
  readonly policy?: CapturedPolicy;
  readonly model?: CapturedEnergyModel;
  readonly table?: CapturedOppTable;
}

/** Policies in the order of their CPUs, then devices. */
export function capturedDomains(capture: Capture): DomainFacts[] {
  const { policies, energyModels, oppTables } = capture;
  const modelByCpu = new Map(energyModels.flatMap((model) => model.cpus.map((id) => [id, model])));
  const tableByCpu = new Map(oppTables.flatMap((table) => cpusOfTable(table).map((id) => [id, table])));
  const claimed = new Set<number>();
  const groups: Views[] = [];
  const candidates: Views[] = [
    ...policies.map((policy) => ({ cpus: policy.cpus, policy })),
    ...energyModels.map(({ cpus }) => ({ cpus })),
    ...oppTables.map((table) => ({ cpus: cpusOfTable(table) })),
  ];
  for (const { cpus: own, policy } of candidates) {
    if (own.length === 0 || own.some((id) => claimed.has(id))) continue;
    const model = firstFor(own, modelByCpu);
    // A policy that was captured without `related_cpus` names only one CPU.
    const cpus = own.length === 1 && model ? model.cpus.filter((id) => !claimed.has(id)) : own;
    for (const id of cpus) claimed.add(id);
    groups.push({ cpus, policy, model, table: firstFor(cpus, tableByCpu) });
  }
  groups.sort((a, b) => (a.cpus[0] ?? 0) - (b.cpus[0] ?? 0));

  // The OPP core puts the parent's name and a dash before a device's.
  const tableByDevice = new Map(
    oppTables.flatMap((table) =>
      table.name.split("-", 8).map((_, skip) => [table.name.split("-").slice(skip).join("-"), table]),
    ),
  );
  const devices = energyModels
    .filter(({ cpus }) => cpus.length === 0)
    .map((model) => ({ cpus: [], model, table: tableByDevice.get(model.name) }));
  let states = 0;
  return [...groups, ...devices].map((views) => {
    const domain = toDomain(views, capture);
    checkLimit(domain.opps.length, MAX_STATES_IN_DOMAIN, "states in one domain");
    checkLimit((states += domain.opps.length), MAX_STATES, "states");
    return domain;
  });
}

/** The driver takes any frequency in a range, so the states are not from a list. */
export function hasNoTable({ policy, isRegistered, opps }: DomainFacts): boolean {
  const isListedByModel =
    isRegistered && opps.some(({ printed, statedMicrowatts }) => (printed ?? statedMicrowatts) !== undefined);
  return (
    policy !== undefined && !policy.frequenciesKHz && !isListedByModel && !policy.driver?.match(/^cpufreq-dt|^qcom/)
  );
}

function toDomain(views: Views, { covers }: Capture): DomainFacts {
  const { cpus, policy, model } = views;
  const isRegistered = model ? true : covers.energyModel ? false : undefined;
  return {
    name: cpus.length > 0 ? `cpu${cpus[0] ?? 0}` : (model?.name ?? ""),
    cpus,
    driver: policy?.driver ?? (cpus.length > 0 ? "cpufreq" : "devfreq"),
    opps: oppsOf(views),
    transitionLatencyNs: policy?.transitionLatencyNs,
    isAbstractScale: model?.unit === "abstract" || undefined,
    isRegistered,
    hidden: isRegistered === undefined ? NO_DEBUGFS : undefined,
    policy,
  };
}

function oppsOf({ policy, model, table }: Views): Opp[] {
  const stateByKHz = new Map((model?.hasLevels ? [] : model?.states)?.map((state) => [state.frequencyKHz, state]));
  const oppByKHz = new Map(table?.opps.map((opp) => [opp.frequencyKHz, opp]));
  const boosts = new Set(policy?.boostFrequenciesKHz);
  const listed = [...(policy?.frequenciesKHz ?? []), ...boosts, ...stateByKHz.keys()];
  const frequencies = listed.length > 0 ? listed : table ? oppByKHz.keys() : rangeOf(policy);
  const scale = model?.unit === "milliwatts" ? 1000 : 1;
  return [...new Set(frequencies)]
    .sort((a, b) => a - b)
    .map((frequencyKHz) => {
      const [state, opp] = [stateByKHz.get(frequencyKHz), oppByKHz.get(frequencyKHz)];
      const span: Span | undefined = state?.span ?? opp?.span ?? policy?.span;
      return {
        frequencyKHz,
        microvolts: opp?.microvolts,
        statedMicrowatts: state?.power === undefined ? undefined : state.power * scale,
        printed: state && { performance: state.performance, cost: state.cost, inefficient: state.inefficient },
        turbo: boosts.has(frequencyKHz) || (opp?.turbo ?? false),
        origin: { kind: "capture", span },
      };
    });
}

/** Intel's P-states are 100 MHz apart; of any other range only the ends are known. */
function rangeOf(policy: CapturedPolicy | undefined): number[] {
  const { lowestKHz: low, highestKHz: high, driver } = policy ?? {};
  if (!low || !high) return [low, high].flatMap((kHz) => kHz || []);
  const steps = (high - low) / INTEL_STEP_KHZ;
  const isStepped = driver?.startsWith("intel_") && Number.isInteger(steps) && steps > 0 && steps <= MAX_INTEL_STEPS;
  return isStepped ? Array.from({ length: steps + 1 }, (_, step) => low + step * INTEL_STEP_KHZ) : [low, high];
}

function cpusOfTable({ name }: CapturedOppTable): number[] {
  const digits = /^(?:cpu-)?cpu(\d{1,4})$/.exec(name)?.[1];
  return digits === undefined ? [] : [Number(digits)];
}

function firstFor<T>(cpus: readonly number[], byCpu: ReadonlyMap<number, T>): T | undefined {
  return byCpu.get(cpus.find((id) => byCpu.has(id)) ?? -1);
}
