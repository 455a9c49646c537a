/** Fills in from a capture what a tree cannot know. What the tree does know stays, so that it can be compared. */
import { basename } from "node:path";
import { readStrings } from "../../devicetree/read";
import type { Capture } from "../../runtime/capture/capture";
import { counted } from "../../text/units";
import { completePlatform } from "../complete";
import { haveSameCosts } from "../arithmetic";
import type { Opp } from "../opp";
import { cpuDomains, type DomainFacts, type Platform, type PlatformFacts } from "../platform";
import { hasNoTable } from "./domains";
import { decodeFrequencyTable, wordsOfDomain } from "./qualcomm";

/** The cpuidle drivers that have no states but the tree's. */
const FOLLOWS_TREE = /^(psci_idle|arm_idle|sbi_cpuidle|qcom_spm)$/;

/** A clause, if the capture is plainly from some other board. */
export function whyNotOfBoard({ tree, cpus, arch }: PlatformFacts, capture: Capture): string | undefined {
  const compatibles = readStrings(tree?.root, "compatible");
  const [own] = capture.compatibles;
  if (own && compatibles.length > 0 && !compatibles.some((compatible) => capture.compatibles.includes(compatible))) {
    return `it was made on a board that is compatible with "${own}"`;
  }
  if (capture.arch === "x86" && arch !== "x86") return "it was made on x86";
  const count = (capture.cpus.at(-1)?.id ?? -1) + 1;
  const isWhole = capture.covers.cpufreq && capture.compatibles.length === 0;
  return count > cpus.length || (isWhole && count !== cpus.length)
    ? `it shows ${counted(count, "CPU")}, and the tree has ${cpus.length}`
    : undefined;
}

export function attachCapture(facts: PlatformFacts, captured: Platform): Platform {
  const { capture } = captured;
  const alone = completePlatform(facts);
  if (!capture) return alone;
  const name = basename(capture.file.path);
  const objection = whyNotOfBoard(facts, capture);
  if (objection) return { ...alone, notes: [...alone.notes, `${name} is not used: ${objection}.`] };

  const takesPolicies = leavesCpufreqOpen(alone);
  const takesIdleStates = leavesIdleOpen(alone, captured);
  const capturedById = new Map(captured.cpus.map((cpu) => [cpu.id, cpu]));
  const isCapacityOpen = takesPolicies || alone.cpus.some(({ capacity }) => capacity === undefined);
  const takesCapacities = isCapacityOpen && facts.cpus.every(({ id }) => capturedById.get(id)?.capacity !== undefined);
  const printable = (domain: DomainFacts): DomainFacts =>
    haveSameCosts(facts, captured)
      ? domain
      : { ...domain, opps: domain.opps.map((opp) => ({ ...opp, printed: undefined })) };
  const seen = cpuDomains(captured).map(printable);

  const domains = facts.domains.map((domain, index) => {
    const counterpart = seen.find(({ cpus }) => cpus.some((id) => domain.cpus.includes(id)));
    const own = { ...domain, policy: counterpart?.policy };
    return domain.hidden ? filled(own, counterpart, capture, alone.domains[index]?.energyModel) : own;
  });
  const added = takesPolicies ? seen.map((domain) => ({ ...domain, node: facts.cpus[domain.cpus[0] ?? 0]?.node })) : [];
  const platform = completePlatform({
    ...facts,
    capture,
    cpus: facts.cpus.map((cpu) => {
      const { capacity, idleStates = [] } = capturedById.get(cpu.id) ?? {};
      return {
        ...cpu,
        statedCapacity: takesCapacities ? capacity : cpu.statedCapacity,
        idleStates: takesIdleStates
          ? idleStates
          : cpu.idleStates.map((state, index) => ({ ...state, isDisabled: idleStates[index]?.isDisabled })),
      };
    }),
    domains: [...added, ...domains],
    idleDriver: takesIdleStates ? captured.idleDriver : facts.idleDriver,
  });
  const taken = [
    ...platform.domains.flatMap(({ opps }) => opps),
    ...platform.cpus.flatMap(({ idleStates }) => idleStates),
  ].some(({ origin }) => origin.kind === "capture");
  return taken
    ? { ...platform, notes: [...platform.notes, `The figures that are not in the tree come from ${name}.`] }
    : platform;
}

/** The tree says nothing of CPU frequencies, as where firmware or platform code supplies them. */
export function leavesCpufreqOpen(platform: Platform): boolean {
  return cpuDomains(platform).length === 0 && !platform.faults.some(({ casualty }) => casualty === "cpufreq");
}

/** The tree gives no idle states, and the board's driver has its own. */
export function leavesIdleOpen({ idleDriver, faults }: Platform, captured: Platform): boolean {
  const hasOwnStates = captured.idleDriver !== undefined && !FOLLOWS_TREE.test(captured.idleDriver);
  return hasOwnStates && idleDriver === undefined && !faults.some(({ casualty }) => casualty === "cpuidle");
}

function filled(
  domain: DomainFacts,
  counterpart: DomainFacts | undefined,
  { registers }: Capture,
  hasEnergyModel: boolean | undefined,
): DomainFacts {
  const words = domain.driver === "qcom-cpufreq-hw" ? wordsOfDomain(registers, domain) : undefined;
  const shown = counterpart && !hasNoTable(counterpart) ? counterpart.opps : [];
  const offered = words ? decodeFrequencyTable(words, registers) : shown;
  if (offered.length === 0) return domain;

  const listedByKHz = new Map(domain.opps.map((opp) => [opp.frequencyKHz, opp]));
  const isListed = ({ frequencyKHz }: Opp): boolean => listedByKHz.size === 0 || listedByKHz.has(frequencyKHz);
  // Of the hardware's rows, the driver keeps only those that the tree's table has too.
  const opps = (words ? offered.filter(isListed) : offered).map((opp) => ({
    ...opp,
    node: listedByKHz.get(opp.frequencyKHz)?.node,
  }));
  const known = {
    ...domain,
    unlisted: offered.filter((opp) => !isListed(opp)),
    transitionLatencyNs: counterpart?.transitionLatencyNs,
  };
  const byTree = opps.map((opp) => ({
    ...opp,
    statedMicrowatts: listedByKHz.get(opp.frequencyKHz)?.statedMicrowatts,
    printed: undefined,
  }));
  const hasInputs = byTree.every((opp) => opp.microvolts ?? opp.statedMicrowatts);
  if (hasEnergyModel === false || (domain.hidden?.power === "opps" && hasInputs)) {
    return { ...known, opps: byTree, hidden: undefined };
  }
  const { isRegistered, isAbstractScale } = counterpart ?? {};
  if (!words && (isRegistered || (isRegistered === false && hasEnergyModel === undefined))) {
    return { ...known, opps, hidden: undefined, isRegistered, isAbstractScale };
  }
  const where = "The frequencies are from the capture, which shows neither their voltages nor their power.";
  return { ...known, opps: byTree, hidden: { where, power: domain.hidden?.power ?? "unknown" } };
}
