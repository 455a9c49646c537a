/** Markdown that shows a figure with the sum behind it. */
import { arithmeticOf } from "../../platform/arithmetic";
import { placeIn } from "../../platform/fault";
import {
  type Cpu,
  cpuDomains,
  type Domain,
  type PerformanceState,
  type Platform,
  topFrequencyKHz,
} from "../../platform/platform";
import { formatKernelVersion } from "../../text/kernelVersion";
import { codeBlock, escapeMarkdown, linkTo, markdownTable, paragraphs } from "../../text/markdown";
import { formatKHz } from "../../text/units";
import { capacityText, domainTitle, easText, HOW_TO_SUPPLY, stateTable } from "./wording";

export function explainDomain(platform: Platform, domain: Domain, current?: PerformanceState): string {
  const { header, rows, alignment } = stateTable(domain);
  const marked = rows.map((cells, index) =>
    domain.states[index] === current ? cells.map((cell) => cell && `**${cell}**`) : cells,
  );
  const subject = domain.energyModel === true && !domain.hidden ? "Energy Model" : "OPPs";
  return paragraphs(
    `**${subject} of ${escapeMarkdown(domainTitle(domain))}** · ${context(platform)}`,
    current && explainState(platform, domain, current),
    rows.length > 0 && markdownTable(header, marked, alignment),
    domain.whyNoEnergyModel && `No Energy Model: ${escapeMarkdown(domain.whyNoEnergyModel)}.`,
    domain.hidden && `${domain.hidden.where} ${HOW_TO_SUPPLY}`,
    ...platform.notes,
  );
}

export function explainState(platform: Platform, domain: Domain, state: PerformanceState): string | undefined {
  const { frequencyKHz, powerMicrowatts, performance, cost } = state;
  if (powerMicrowatts === undefined) return undefined;
  const { microwattsPerUnit, cost: costRule } = arithmeticOf(platform);
  const power = powerMicrowatts / microwattsPerUnit;
  const [unit, divisor] = microwattsPerUnit === 1 ? ["µW", "10⁶"] : ["mW", "10⁹"];
  const topKHz = domain.states.at(-1)?.frequencyKHz ?? 0;
  const capacity = platform.cpus.find(({ id }) => id === domain.cpus[0])?.capacity;
  const scale = costRule.scale === 1 ? "" : `${costRule.scale} × `;
  const source = state.origin.kind === "capture" ? "from the capture" : "from opp-microwatt";
  const millivolts = Math.floor((state.microvolts ?? 0) / 1000);
  const sums = [
    domain.powerFrom === "coefficient"
      ? `power    = ${domain.coefficient ?? 0} × (${millivolts} mV)² × ${Math.floor(frequencyKHz / 1000)} MHz / ${divisor} = ${power} ${unit}`
      : `power    = ${power}${domain.isAbstractScale ? "" : ` ${unit}`}, ${source}`,
    performance && capacity && `capacity = ${capacity} × ${frequencyKHz} / ${topKHz} kHz = ${performance}`,
    cost &&
      (costRule.per === "performance"
        ? `cost     = ${scale}${power} / ${performance ?? 0} = ${cost}`
        : `cost     = ${scale}${power} × ${topKHz} / ${frequencyKHz} kHz = ${cost}`),
  ];
  const coefficient =
    domain.powerFrom === "coefficient" &&
    domain.node &&
    `The coefficient is from ${linkTo(placeIn(domain.node, "dynamic-power-coefficient"))}. `;
  return paragraphs(
    codeBlock(sums.filter(Boolean).join("\n"), "text"),
    `${coefficient || ""}Each division rounds down.`,
    state.inefficient && whyInefficient(domain, state),
    state.turbo && "A boost OPP: it is in the model, but is used only while boost is on.",
  );
}

function whyInefficient(domain: Domain, { frequencyKHz, cost = 0 }: PerformanceState): string {
  const better = domain.states.find((other) => other.frequencyKHz > frequencyKHz && (other.cost ?? Infinity) <= cost);
  const reason = better
    ? `${formatKHz(better.frequencyKHz)} is faster and costs no more (${better.cost ?? 0})`
    : "a faster state cost no more at the capacity that the CPU had during boot, and the kernel keeps the mark";
  return `**Inefficient:** ${reason}.${domain.cpus.length > 0 ? " Governors skip it where the policy's limits allow." : ""}`;
}

export function explainCpu(platform: Platform, cpu: Cpu): string {
  const domain = cpuDomains(platform).find(({ cpus }) => cpus.includes(cpu.id));
  const idleRows = cpu.idleStates.map(({ name, latencyUs, residencyUs }) => [
    escapeMarkdown(name),
    `${latencyUs}`,
    `${residencyUs}`,
  ]);
  const shared = platform.idleDomains
    .filter(({ cpus }) => cpus.includes(cpu.id))
    .flatMap(({ node, states }) =>
      states.map(({ name, latencyUs, residencyUs }) => [
        escapeMarkdown(`${name} (${node.name})`),
        `${latencyUs}`,
        `${residencyUs}`,
      ]),
    );
  return paragraphs(
    `**cpu${cpu.id}: ${capacityText(cpu)}** · ${context(platform)}`,
    explainCapacity(platform, cpu),
    domain ? `Its cpufreq policy covers ${domainTitle(domain)}.` : "It has no cpufreq policy.",
    idleRows.length > 0 && markdownTable(["idle state", "latency µs", "residency µs"], [...idleRows, ...shared], "lrr"),
    `${escapeMarkdown(easText(platform.eas))}.`,
  );
}

function explainCapacity(platform: Platform, cpu: Cpu): string {
  if (cpu.dmipsPerMHz === undefined) {
    const fault = platform.faults.find(({ casualty }) => casualty === "capacity");
    if (cpu.statedCapacity !== undefined) return "The capacity does not come from `capacity-dmips-mhz`.";
    return fault ? `The default, since ${escapeMarkdown(fault.cause)}.` : "The default, with no `capacity-dmips-mhz`.";
  }
  const capacityOf = (other: Cpu): number | undefined => other.capacity ?? other.likelyCapacity;
  const fastest = platform.cpus.find((other) => capacityOf(other) === 1024);
  if (!fastest) return `It depends on each CPU's top frequency, which is not in the tree. ${HOW_TO_SUPPLY}`;
  const policies = cpuDomains(platform);
  const isWeighted = policies.reduce((count, { cpus }) => count + cpus.length, 0) === platform.cpus.length;
  const speed = ({ id, dmipsPerMHz = 0 }: Cpu): string => {
    const policy = isWeighted ? policies.find(({ cpus }) => cpus.includes(id)) : undefined;
    const topKHz = policy && topFrequencyKHz(policy);
    return topKHz === undefined ? `${dmipsPerMHz}` : `(${dmipsPerMHz} × ${topKHz / 1000} MHz)`;
  };
  return paragraphs(
    codeBlock(`capacity = 1024 × ${speed(cpu)} / ${speed(fastest)} = ${capacityOf(cpu) ?? "?"}`, "text"),
    `\`capacity-dmips-mhz\`${isWeighted ? " times the top frequency without boost" : ""}, against the fastest CPU's.`,
    cpu.capacity === undefined && "This holds only if the hardware's top frequencies are those in the tree.",
  );
}

function context({ kernel, name }: Platform): string {
  return `${escapeMarkdown(name)}, Linux ${formatKernelVersion(kernel.version)}`;
}
