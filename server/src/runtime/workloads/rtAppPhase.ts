/** What an rt-app phase holds. A task with a single phase may hold the same directly. */
import { type Fields, quoted } from "./fields";
import type { Member } from "./json";
import { MAX_INT, type RtAppStep } from "./rtAppSteps";

export interface PhaseSettings {
  readonly cpus?: readonly number[];
  readonly utilMin?: number;
  readonly utilMax?: number;
  readonly scheduling?: { readonly policy: "other" | "fifo" | "rr"; readonly priority: number };
}

export interface RtAppPhase extends PhaseSettings {
  readonly loops: number;
  readonly steps: readonly RtAppStep[];
}

const POLICIES = new Map<string, "other" | "fifo" | "rr">([
  ["SCHED_OTHER", "other"],
  ["SCHED_FIFO", "fifo"],
  ["SCHED_RR", "rr"],
]);

export function readLoops(fields: Fields): number | undefined {
  const loops = fields.integer(fields.take("loop"), -1, MAX_INT);
  return loops === -1 ? Infinity : loops;
}

/** `inheritedPolicy` stands in for a missing "policy". */
export function readPhaseSettings(fields: Fields, inheritedPolicy: Member | undefined): PhaseSettings {
  // To rt-app, -1 is the same as no value: the clamp stays as it is.
  const clamp = (key: string): number | undefined => {
    const value = fields.integer(fields.take(key), -1, 1024);
    return value === -1 ? undefined : value;
  };
  const utilMin = clamp("util_min");
  const utilMax = clamp("util_max");
  if ((utilMin ?? 0) > (utilMax ?? 1024)) {
    fields.report("invalid", fields, '"util_min" is above "util_max", which the kernel refuses.');
  }
  return { cpus: readCpus(fields), utilMin, utilMax, scheduling: readScheduling(fields, inheritedPolicy) };
}

function readCpus(fields: Fields): number[] | undefined {
  const member = fields.take("cpus");
  if (!member) return undefined;
  const values = member.value?.type === "array" ? (member.value.children ?? []).map(({ value }): unknown => value) : [];
  const cpus = values.filter((value) => typeof value === "number").filter((cpu) => Number.isInteger(cpu) && cpu >= 0);
  if (cpus.length > 0 && cpus.length === values.length) return [...new Set(cpus)];
  fields.report("invalid", member, '"cpus" takes a list of CPU numbers, such as [0, 1].');
  return undefined;
}

function readScheduling(fields: Fields, inheritedPolicy: Member | undefined): PhaseSettings["scheduling"] {
  const member = fields.take("policy") ?? inheritedPolicy;
  const priority = fields.take("priority");
  if (!member && !priority) return undefined;
  const name = fields.text(member) ?? "SCHED_OTHER";
  const policy = POLICIES.get(name);
  if (member && !policy) {
    fields.report("unsupported", member, `Policy ${quoted(name)} is not supported; SCHED_OTHER is used instead.`);
  }
  if (!policy) return { policy: "other", priority: 0 };
  return policy === "other"
    ? { policy, priority: fields.integer(priority, -20, 19) ?? 0 }
    : { policy, priority: fields.integer(priority, 1, 99) ?? 10 };
}
