/** Markdown that shows a figure with the sum behind it. */
import { arithmeticOf } from "../../platform/arithmetic";
import { placeIn } from "../../platform/fault";
import {
  type Cpu,
  cpuDomains,
  type Domain,
  type IdleState,
  type PerformanceState,
  type Platform,
  topFrequencyKHz,
} from "../../platform/platform";
import { fasterAtSameVoltage, referenceOpp } from "../../platform/relativePower";
import { formatKernelVersion } from "../../text/kernelVersion";
import { codeBlock, escapeMarkdown, linkTo, markdownTable, paragraphs } from "../../text/markdown";
import { formatKHz, formatMicrovolts } from "../../text/units";
import { stateTable } from "./stateTable";
import {
  capacityText,
  clockOnlyText,
  domainTitle,
  easText,
  HOW_TO_ASSUME,
  HOW_TO_SUPPLY,
  isRelative,
  lacksPower,
  residencyCell,
  savesNothing,
  shownRelative,
  WHAT_IS_RELATIVE,
  whyUnusedText,
} from "./wording";

/** An editor shows about ten lines of a hover before it scrolls, so an OPP's own row comes first, with few others. */
const NEARBY_ROWS = 5;

export function explainDomain(platform: Platform, domain: Domain, current?: PerformanceState): string {
  const { header, rows, alignment } = stateTable(platform, domain);
  const at = current ? domain.states.indexOf(current) : -1;
  const marked = rows.map((cells, index) =>
    cells.map(escapeMarkdown).map((cell) => (index === at ? cell && `**${cell}**` : cell)),
  );
  const table = (shown: readonly string[][]): string | false =>
    shown.length > 0 && markdownTable(header.map(escapeMarkdown), shown, alignment);
  const isCut = current !== undefined && rows.length > NEARBY_ROWS;
  const first = Math.max(Math.min(at - (NEARBY_ROWS >> 1), rows.length - NEARBY_ROWS), 0);
  const subject = domain.energyModel === true && !domain.hidden ? "Energy Model" : "OPPs";
  return paragraphs(
    `**${subject} of ${escapeMarkdown(domainTitle(domain))}** · ${context(platform)}`,
    table(isCut ? marked.slice(first, first + NEARBY_ROWS) : marked),
    current ? explainState(platform, domain, current) : isRelative(domain) && WHAT_IS_RELATIVE,
    escapeMarkdown(whyUnusedText(domain) ?? ""),
    domain.hidden && `${domain.hidden.where} ${HOW_TO_SUPPLY}`,
    clockOnlyText(domain),
    lacksPower(domain) && HOW_TO_ASSUME,
    isCut && `All ${rows.length} OPPs:`,
    isCut && table(marked),
  );
}

export function explainState(platform: Platform, domain: Domain, state: PerformanceState): string {
  return paragraphs(
    explainPower(platform, domain, state) ?? explainRelative(domain, state),
    state.inefficient && whyInefficient(domain, state),
    savesNothing(domain, state) && whyItSavesNothing(domain, state),
    state.turbo && "This is a boost OPP, which is used only while boost is on.",
  );
}

function explainRelative(domain: Domain, state: PerformanceState): string | undefined {
  const [relative, top] = [shownRelative(domain, state), referenceOpp(domain)];
  if (!relative || !top) return undefined;
  const [energy, power] = [relative.energyPercent.toFixed(1), relative.powerPercent.toFixed(1)];
  const voltages = [state, top].map(({ microvolts = 0 }) => formatMicrovolts(microvolts)).join(" / ");
  const sums = [
    `energy per cycle = (${voltages})² = ${energy}%`,
    `relative power   = ${energy}% × ${state.frequencyKHz / 1000} / ${top.frequencyKHz / 1000} MHz = ${power}%`,
  ];
  return paragraphs(codeBlock(sums.join("\n"), "text"), WHAT_IS_RELATIVE);
}

function whyItSavesNothing(domain: Domain, state: PerformanceState): string {
  const faster = formatKHz(fasterAtSameVoltage(domain, state)?.frequencyKHz ?? 0);
  return `**Saves nothing:** ${faster} needs no more voltage, so it does the same work sooner for no more energy. This OPP only lowers the peak power, which can help with cooling.`;
}

function explainPower(platform: Platform, domain: Domain, state: PerformanceState): string | undefined {
  const { frequencyKHz, powerMicrowatts, performance, cost } = state;
  if (powerMicrowatts === undefined) return undefined;
  const { microwattsPerUnit, cost: costRule } = arithmeticOf(platform);
  const power = powerMicrowatts / microwattsPerUnit;
  const [unit, divisor] = microwattsPerUnit === 1 ? ["µW", "10⁶"] : ["mW", "10⁹"];
  const topKHz = domain.states.at(-1)?.frequencyKHz ?? 0;
  const capacity = platform.cpus.find(({ id }) => id === domain.cpus[0])?.capacity;
  const scale = costRule.scale === 1 ? "" : `${costRule.scale} × `;
  const source = domain.isRegistered || state.origin.kind === "capture" ? "from the capture" : "from opp-microwatt";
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
  const owner = domain.powerFrom === "coefficient" && !domain.isCoefficientAssumed && domain.node;
  return paragraphs(
    codeBlock(sums.filter(Boolean).join("\n"), "text"),
    `${owner ? `The coefficient is from ${linkTo(placeIn(owner, "dynamic-power-coefficient"))}. ` : ""}Each division rounds down.`,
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
  const idleRow = (state: IdleState, name: string): string[] => [
    escapeMarkdown(name),
    `${state.latencyUs}`,
    residencyCell(state),
  ];
  const idleRows = cpu.idleStates.map((state) => idleRow(state, state.name));
  const shared = platform.idleDomains
    .filter(({ cpus }) => cpus.includes(cpu.id))
    .flatMap(({ node, states }) => states.map((state) => idleRow(state, `${state.name} (${node.name})`)));
  return paragraphs(
    `**cpu${cpu.id}: ${capacityText(cpu)}** · ${context(platform)}`,
    explainCapacity(platform, cpu),
    escapeMarkdown(policyText(platform, domain)),
    idleRows.length > 0 && markdownTable(["idle state", "latency µs", "residency µs"], [...idleRows, ...shared], "lrr"),
    `${escapeMarkdown(easText(platform.eas))}.`,
  );
}

export function explainCapacity(platform: Platform, cpu: Cpu): string {
  if (cpu.dmipsPerMHz === undefined) {
    const fault = platform.faults.find(({ casualty }) => casualty === "capacity");
    if (cpu.statedCapacity !== undefined) return "The capacity does not come from `capacity-dmips-mhz`.";
    return fault ? `The default, since ${escapeMarkdown(fault.cause)}.` : "The default, with no `capacity-dmips-mhz`.";
  }
  const capacityOf = (other: Cpu): number | undefined => other.capacity ?? other.likelyCapacity;
  const fastest = platform.cpus.find((other) => capacityOf(other) === 1024);
  if (!fastest) {
    const highest = Math.max(...platform.cpus.map(({ dmipsPerMHz = 0 }) => dmipsPerMHz));
    return paragraphs(
      codeBlock(
        `at equal clocks = 1024 × ${cpu.dmipsPerMHz} / ${highest} = ${cpu.capacityAtEqualClocks ?? "?"}`,
        "text",
      ),
      `The kernel also weighs \`capacity-dmips-mhz\` by the CPUs' top frequencies, which are not in the tree. ${HOW_TO_SUPPLY}`,
    );
  }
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
    cpu.capacity === undefined &&
      `This holds only if the chip reaches each top frequency. At equal clocks the capacity would be ${cpu.capacityAtEqualClocks ?? "?"}.`,
  );
}

function context({ kernel, name }: Platform): string {
  return `${escapeMarkdown(name)}, Linux ${formatKernelVersion(kernel.version)}`;
}

function policyText({ isCpufreqUnknown }: Platform, domain: Domain | undefined): string {
  if (domain?.whyNotStarted !== undefined) return `It gets no cpufreq policy, because ${domain.whyNotStarted}.`;
  if (domain) return `Its cpufreq policy covers ${domainTitle(domain)}.`;
  return isCpufreqUnknown ? "kwatt does not know whether it has a cpufreq policy." : "It has no cpufreq policy.";
}
