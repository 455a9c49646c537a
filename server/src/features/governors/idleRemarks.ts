import type { KernelProfile } from "../../profile/profile";
import { isAvailable, isCompatible, readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { type IdleWindow, idleWindows } from "../../engine/steadyState";
import { cpusNamed } from "../../platform/easVerdict";
import { idleStateCells } from "../../platform/idleStates";
import type { IdleDomain, IdleState, Platform } from "../../platform/platform";
import { append } from "../../text/collections";
import { formatKernelVersion } from "../../text/kernelVersion";
import { escapeMarkdown, markdownTable } from "../../text/markdown";
import type { SourceFile } from "../../text/source";
import { formatMicroseconds } from "../../text/units";
import { mergedLabel, nameIn, type Remark } from "./remark";

interface Verdict {
  readonly owner: string;
  readonly label: string;
  /** A latency limit below this forbids the state. None if it is never chosen anyway. */
  readonly leastLimitUs?: number;
  readonly explain: () => string;
}

/** On each idle state: when it is chosen, or why it never is. */
export function idleRemarks(platform: Platform, file: SourceFile): Remark[] {
  const verdicts = new Map<DtNode, Verdict[]>();
  for (const [node, verdict] of [...cpuVerdicts(platform), ...platform.idleDomains.flatMap(domainVerdicts)]) {
    if (node) append(verdicts, node, verdict);
  }
  for (const [node, verdict] of unusedVerdicts(platform)) if (!verdicts.has(node)) verdicts.set(node, [verdict]);
  return [...verdicts].flatMap(([node, all]): Remark[] => {
    const subject = nameIn(file, node);
    const lengths = mergedLabel(all.map(({ owner, label }) => [owner, label]));
    const limits = [...new Set(all.flatMap(({ leastLimitUs }) => leastLimitUs ?? []))].map(exactly);
    const label = limits.length > 0 ? `${lengths} · not if QoS < ${limits.join(" or ")}` : lengths;
    const explain = (): string => all.map((verdict) => verdict.explain()).join("\n\n");
    return subject ? [{ kind: "idleStates", subject, label, explain }] : [];
  });
}

const exactly = (microseconds: number): string => formatMicroseconds(microseconds, 10);

function* cpuVerdicts({ cpus, kernel }: Platform): Generator<[DtNode | undefined, Verdict]> {
  const groups = new Map<string, { ids: number[]; states: readonly IdleState[] }>();
  for (const { id, idleStates: states } of cpus) {
    const key = states.map(({ node }) => node?.path).join();
    const group = groups.get(key) ?? { ids: [], states };
    groups.set(key, group);
    group.ids.push(id);
  }
  for (const { ids, states } of groups.values()) {
    const windows = idleWindows(kernel, states);
    const isChosen = windows.map(({ fromUs, untilUs }) => untilUs > fromUs);
    for (const [index, window] of windows.entries()) {
      // Of a state that is listed several times, the last place speaks for those that are never chosen.
      if (states.findLastIndex(({ node }) => node === states[index]?.node) > index && !isChosen[index]) continue;
      const choice = isChosen[index]
        ? { label: `idle ${lengthsText(window)}`, leastLimitUs: window.leastLimitUs }
        : { label: `never chosen: ${states[index + 1]?.name ?? ""} suits the same sleeps` };
      const explain = (): string => explainCpuStates(kernel, ids, states, index);
      yield [states[index]?.node, { owner: `cpu${ids[0] ?? 0}`, ...choice, explain }];
    }
  }
}

function lengthsText({ fromUs, untilUs }: Pick<IdleWindow, "fromUs" | "untilUs">): string {
  if (untilUs <= fromUs) return "never";
  if (untilUs === Infinity) return `≥ ${exactly(fromUs)}`;
  return fromUs === 0 ? `< ${exactly(untilUs)}` : `${exactly(fromUs)} to ${exactly(untilUs)}`;
}

function explainCpuStates(
  kernel: KernelProfile,
  ids: readonly number[],
  states: readonly IdleState[],
  marked: number,
): string {
  const rows = idleWindows(kernel, states).map((window, index) => {
    const limit = index === 0 ? "none" : `below ${exactly(window.leastLimitUs)}`;
    const cells = [`${index}`, escapeMarkdown(states[index]?.name ?? ""), lengthsText(window), limit];
    return index === marked ? cells.map((cell) => `**${cell}**`) : cells;
  });
  return [
    `**Idle states of ${cpusNamed(ids)}** under menu (Linux ${formatKernelVersion(kernel.version)})`,
    markdownTable(["State", "Name", "Predicted idle", "Latency limit that forbids it"], rows, "rlrr"),
    "menu goes down the list and stops at the first state that would not pay off, or wakes too slowly for the PM QoS " +
      `limit (\`/dev/cpu_dma_latency\`, \`pm_qos_resume_latency_us\`).${kernel.menuLimitsLatencyByIdleLength ? " The idle length must also be at least the state's latency." : ""} ` +
      "While the tick runs, a state must also pay off before the next one. A state that is never chosen here still can be " +
      "when the next is disabled or forbidden.",
  ].join("\n\n");
}

/** genpd's governor takes the deepest state that can be entered and pay off before any of the CPUs wakes. */
function domainVerdicts({ cpus, states }: IdleDomain): [DtNode | undefined, Verdict][] {
  const needsUs = states.map(({ node, residencyUs }) => residencyUs + (readU32(node, "entry-latency-us") ?? 0));
  return states.map(({ node, latencyUs }, index) => {
    const window = { fromUs: needsUs[index] ?? 0, untilUs: Math.min(...needsUs.slice(index + 1)) };
    const choice =
      window.untilUs > window.fromUs
        ? { label: `all idle ${lengthsText(window)}`, leastLimitUs: latencyUs }
        : { label: "never chosen: a deeper state suits the same sleeps" };
    const explain = (): string =>
      `**A state of the power domain of ${cpusNamed(cpus)}.** When the last of them enters its own deepest state, the ` +
      "kernel takes the domain's deepest state whose `min-residency-us` plus `entry-latency-us` fits before the next timer " +
      `on any of them. For this one that is ${exactly(window.fromUs)}, and a PM QoS latency limit below ${exactly(latencyUs)} forbids it. ` +
      "That holds in PSCI's OS-initiated mode; in platform-coordinated mode the firmware decides.";
    return [node, { owner: `cpu${cpus[0] ?? 0}`, ...choice, explain }];
  });
}

function* unusedVerdicts({ cpus, faults, tree, idleDriver }: Platform): Generator<[DtNode, Verdict]> {
  const listed = new Set(cpus.flatMap(({ node }) => (node ? idleStateCells(node) : []).map(({ target }) => target)));
  const failure = faults.find(({ casualty }) => casualty === "cpuidle");
  const never = (why: string, detail: string): Verdict => ({
    owner: "",
    label: `never chosen: ${why}`,
    explain: () => detail,
  });
  for (const node of tree?.root.child("cpus")?.child("idle-states")?.children ?? []) {
    if (!isCompatible(node, "arm,idle-state") && !listed.has(node)) continue;
    if (!isAvailable(node)) {
      yield [node, never("disabled", "The kernel skips an idle state whose `status` is not `okay`.")];
    } else if (listed.has(node) && failure && !tree?.isPartial) {
      yield [node, never("cpuidle does not start", escapeMarkdown(`${failure.cause}, so ${failure.consequence}.`))];
    } else if (!listed.has(node) && idleDriver !== undefined && !tree?.isPartial) {
      yield [
        node,
        never(
          "no CPU lists it",
          "No CPU has it in `cpu-idle-states`, or in its own power domain's `domain-idle-states`.",
        ),
      ];
    }
  }
}
