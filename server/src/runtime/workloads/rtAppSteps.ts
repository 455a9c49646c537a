/** rt-app's events, as the steps of a phase. */
import { type Fields, quoted } from "./fields";
import type { Member } from "./json";

export interface RtAppStep {
  readonly kind: "run" | "runtime" | "sleep" | "iowait" | "timer" | "sync";
  readonly lengthUs: number;
  readonly timer?: { readonly name: string; readonly isShared: boolean; readonly isAbsolute: boolean };
  readonly sync?: Sync;
}

interface Sync {
  readonly action: "lock" | "unlock" | "wait" | "signal" | "broadcast" | "barrier";
  readonly name: string;
  readonly mutex?: string;
}

export const MAX_INT = 2 ** 31 - 1;

/** rt-app goes by how a key starts, so `run1` is a `run`. `iowait` is kwatt's own. */
const TIMED_KEYS = ["runtime", "run", "sleep", "timer", "iowait"] as const;
const SYNC_KEYS = ["lock", "unlock", "wait", "signal", "broad", "sync", "barrier", "suspend", "resume"] as const;
export const EVENT_KEYS = [...TIMED_KEYS, ...SYNC_KEYS];

const SYNC_CAVEAT = `Synchronisation (${SYNC_KEYS.join(", ")}) takes no time here, and serves waiters in order.`;

/** `taskName` is what a "suspend" waits under. */
export function readSteps(fields: Fields, taskName: string): RtAppStep[] {
  return fields.members.flatMap((member): RtAppStep[] => {
    const syncKey = SYNC_KEYS.find((prefix) => member.key.startsWith(prefix));
    if (syncKey) {
      fields.markRead(member);
      fields.report("note", member, SYNC_CAVEAT);
      return readSync(fields, member, syncKey, taskName).map((sync) => ({ kind: "sync", lengthUs: 0, sync }));
    }
    const kind = TIMED_KEYS.find((prefix) => member.key.startsWith(prefix));
    if (!kind) return [];
    fields.markRead(member);
    const step =
      kind === "timer" ? readTimer(fields, member) : { kind, lengthUs: fields.integer(member, 0, MAX_INT) ?? 0 };
    return step ? [step] : [];
  });
}

function readSync(fields: Fields, member: Member, key: (typeof SYNC_KEYS)[number], taskName: string): Sync[] {
  if (key === "wait" || key === "sync") return readWait(fields, member, key === "sync");
  if (key === "suspend") return [readSuspend(fields, member, taskName)];
  return [{ action: key === "broad" || key === "resume" ? "broadcast" : key, name: fields.text(member) ?? "" }];
}

function readSuspend(fields: Fields, member: Member, taskName: string): Sync {
  const value: unknown = member.value?.value;
  if (typeof value === "string" && value !== "" && value !== taskName) {
    const cure = `A "resume" must name ${quoted(taskName)} to wake it.`;
    fields.report("note", member, `rt-app ignores the value of "suspend", and uses the name of the task. ${cure}`);
  }
  return { action: "wait", name: taskName };
}

/** As pthread_cond_wait(): the thread holds the mutex before and after. */
function readWait(parent: Fields, member: Member, signalsFirst: boolean): Sync[] {
  const fields = parent.object(member);
  if (!fields) return [];
  const [name, mutex] = [fields.text(fields.take("ref")) ?? "", fields.text(fields.take("mutex")) ?? ""];
  fields.reportUnread(quoted(member.key));
  const waiting: Sync[] = [
    { action: "wait", name, mutex },
    { action: "lock", name: mutex },
  ];
  return signalsFirst ? [{ action: "signal", name }, ...waiting] : waiting;
}

function readTimer(parent: Fields, member: Member): RtAppStep | undefined {
  const fields = parent.object(member);
  if (!fields) return undefined;
  const period = fields.take("period");
  if (!period) fields.report("invalid", member, `${quoted(member.key)} needs a "period", in microseconds.`);
  const name = fields.text(fields.take("ref")) ?? "unique";
  const mode = fields.text(fields.take("mode")) ?? "relative";
  if (mode !== "relative" && mode !== "absolute") {
    fields.report("invalid", member, `A timer's "mode" is "relative" or "absolute", not ${quoted(mode)}.`);
  }
  fields.reportUnread("a timer");
  const timer = { name, isShared: !name.startsWith("unique"), isAbsolute: mode === "absolute" };
  return { kind: "timer", lengthUs: fields.integer(period, 0, MAX_INT) ?? 0, timer };
}
