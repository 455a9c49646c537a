/** A script's writes to the CPUs' attributes, each with the part of the board that it reaches. */
import { displayName } from "../../devicetree/read";
import { possibleNumberings } from "../../platform/drivers/bootCpu";
import { type Domain, type Platform } from "../../platform/platform";
import type { Script, SysfsWrite } from "../../runtime/scripts/script";
import type { FindingDraft } from "../rule";

const POLICY_PATH = /^\/sys\/devices\/system\/cpu\/(?:cpufreq\/policy([^/]+)|cpu([^/]+)\/cpufreq)\/(\w+)$/;

export interface PolicyWrite {
  readonly write: SysfsWrite;
  readonly attribute: string;
  /** The folder, where the path names just one: `policy4` or `cpu5`. */
  readonly folder: string | undefined;
  readonly domains: readonly Domain[];
  /** What the same folder would be if another cluster booted, while the boot CPU is a guess. */
  readonly otherDomains: readonly Domain[];
}

export function policyWrites({ writes }: Script, platform: Platform | undefined): PolicyWrite[] {
  const [assumed = new Map<Domain, readonly number[]>(), ...others] = platform ? possibleNumberings(platform) : [];
  return writes.flatMap((write): PolicyWrite[] => {
    const [, policy, cpu, attribute] = POLICY_PATH.exec(write.path) ?? [];
    const number = policy ?? cpu ?? "";
    if (attribute === undefined) return [];
    if (!/^\d+$/.test(number))
      return [{ write, attribute, folder: undefined, domains: [...assumed.keys()], otherDomains: [] }];
    const reached = (numbering: typeof assumed): Domain[] =>
      [...numbering].flatMap(([domain, cpus]) =>
        (policy ? cpus.slice(0, 1) : cpus).includes(Number(number)) ? domain : [],
      );
    const folder = policy ? `policy${number}` : `cpu${number}`;
    return [{ write, attribute, folder, domains: reached(assumed), otherDomains: others.flatMap(reached) }];
  });
}

/** A report that holds only if the assumed CPU boots is a hint, and says so. */
export function onBootGuess(report: FindingDraft, platform: Platform | undefined): FindingDraft {
  const node = platform?.bootCpu?.node;
  const guess = `This assumes that ${node ? displayName(node) : "the first CPU"} boots; set the boot CPU to be sure.`;
  return { ...report, severity: "hint", message: `${report.message} ${guess}` };
}

/** A loop gives a write for each turn, and one report is enough. */
export function firstAtEachPlace<T extends { span: { start: number } }>(reports: Iterable<T>): T[] {
  const byStart = new Map<number, T>();
  for (const report of reports) if (!byStart.has(report.span.start)) byStart.set(report.span.start, report);
  return [...byStart.values()];
}
