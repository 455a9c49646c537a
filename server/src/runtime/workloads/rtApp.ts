/** Reads an rt-app workload into threads, phases and steps, with every default filled in. */
import type { SourceFile } from "../../text/source";
import { Fields, quoted, type WorkloadProblem } from "./fields";
import { type Member, parseLooseJson } from "./json";
import { type PhaseSettings, readLoops, readPhaseSettings, type RtAppPhase } from "./rtAppPhase";
import { EVENT_KEYS, MAX_INT, readSteps, type RtAppStep } from "./rtAppSteps";

export const MAX_THREADS = 4096;

/** Its clamps and policy are those that it starts with. */
export interface RtAppThread extends Omit<PhaseSettings, "cpus"> {
  readonly name: string;
  readonly delayUs: number;
  readonly loops: number;
  readonly phases: readonly RtAppPhase[];
}

export interface RtAppWorkload {
  /** None runs until every thread has ended. */
  readonly durationUs?: number;
  /** The CPU on which a `run` takes the time that it states, at the top frequency. */
  readonly calibrationCpu?: number;
  readonly threads: readonly RtAppThread[];
  readonly problems: readonly WorkloadProblem[];
}

/** They say how rt-app logs, or serve events that are named where they occur. */
const HARMLESS_GLOBALS = [
  "cumulative_slack",
  "frag",
  "ftrace",
  "gnuplot",
  "io_device",
  "lock_pages",
  "log_basename",
  "log_size",
  "logdir",
  "mem_buffer_size",
];

export function readRtApp(file: SourceFile): RtAppWorkload {
  const { root, problem } = parseLooseJson(file);
  if (problem) return { threads: [], problems: [problem] };
  const problems: WorkloadProblem[] = [];
  const top = Fields.ofRoot(file, problems, root);
  const global = top.object(top.take("global"));
  const tasksMember = top.take("tasks");
  if (!tasksMember) top.report("invalid", top, 'This is not an rt-app workload: it has no "tasks" object.');
  top.take("resources");
  top.reportUnread("the workload");

  const durationUs = global && readDurationUs(global);
  const calibrationCpu = global && readCalibrationCpu(global);
  const defaultPolicy = global?.take("default_policy");
  for (const key of HARMLESS_GLOBALS) global?.take(key);
  const inheritance = global?.take("pi_enabled");
  if (inheritance?.value?.value === true) {
    top.report("unsupported", inheritance, '"pi_enabled" is not supported: mutexes do not pass priorities on.');
  }
  global?.reportUnread('"global"');

  const threads: RtAppThread[] = [];
  const timersInUse = new Set<string>();
  const tasks = top.object(tasksMember);
  for (const member of tasks?.members ?? []) {
    const task = top.object(member);
    if (!task) continue;
    const instances = task.integer(task.take("instance"), 0, MAX_THREADS) ?? 1;
    if (threads.length + instances > MAX_THREADS) {
      task.report("invalid", task, `The workload has more threads than the limit of ${MAX_THREADS}.`);
      break;
    }
    const thread = readThread(task, member.key, defaultPolicy);
    for (let instance = 0; instance < instances; instance++) {
      threads.push(instances === 1 ? thread : { ...thread, name: `${member.key}-${instance}` });
    }
    noteSharedTimers(task, thread, instances, timersInUse);
  }
  return { durationUs, calibrationCpu, threads, problems };
}

function readDurationUs(global: Fields): number | undefined {
  const member = global.take("duration");
  const seconds: unknown = member?.value?.value;
  if (typeof seconds === "number") return seconds > 0 ? Math.ceil(seconds * 1e6) : undefined;
  if (member) global.report("invalid", member, '"duration" takes a number of seconds, or -1.');
  return undefined;
}

function readCalibrationCpu(global: Fields): number | undefined {
  const member = global.take("calibration");
  if (!member) return undefined;
  const value: unknown = member.value?.value;
  // rt-app takes 0 ns for each loop as a request to measure CPU 0.
  if (value === 0) return 0;
  const cpu = typeof value === "string" ? /^CPU\s*(\d{1,9})/.exec(value)?.[1] : undefined;
  if (cpu !== undefined) return Number(cpu);
  const cause =
    typeof value === "number"
      ? 'A "calibration" in nanoseconds for each loop does not say which CPU was measured'
      : 'rt-app accepts only a number, or a CPU such as "CPU0", as its "calibration"';
  global.report("note", member, `${cause}. kwatt measures each "run" on the fastest CPU instead.`);
  return undefined;
}

function readThread(task: Fields, name: string, defaultPolicy: Member | undefined): RtAppThread {
  const where = `task ${quoted(name)}`;
  const delayUs = task.integer(task.take("delay"), 0, MAX_INT) ?? 0;
  const loops = readLoops(task) ?? Infinity;
  const { cpus, ...own } = readPhaseSettings(task, defaultPolicy);
  const policy = task.take("policy") ?? defaultPolicy;
  const listed = task.object(task.take("phases"));
  const written: RtAppPhase[] = [];
  if (!listed) written.push({ loops: 1, cpus, steps: phaseSteps(task, name) });
  for (const member of listed?.members ?? []) {
    const phase = task.object(member);
    if (!phase) continue;
    const settings = readPhaseSettings(phase, phase.take("priority") && policy);
    const steps = phaseSteps(phase, name);
    written.push({ ...settings, cpus: settings.cpus ?? cpus, loops: readLoops(phase) ?? 1, steps });
    phase.reportUnread(`phase ${quoted(member.key)} of ${where}`, EVENT_KEYS);
  }
  task.reportUnread(where, listed ? [] : EVENT_KEYS);
  const entered = written.filter((phase) => phase.loops > 0);
  const phases = withEffect(entered);
  if (phases.length === 0 && loops === Infinity && entered.some(({ steps }) => steps.length > 0)) {
    task.refuseIfFirst(`Task ${quoted(name)} loops without taking any time. Give it a "run" or a "sleep".`);
  } else if (phases.length === 0) task.report("note", task, `Task ${quoted(name)} has nothing to do.`);
  return { name, delayUs, loops, phases, ...own };
}

/** rt-app's own template turns a timer off with a period of 0, but then it has a sleep instead. */
function phaseSteps(fields: Fields, taskName: string): RtAppStep[] {
  const steps = readSteps(fields, taskName);
  const rests = steps.some(({ kind, lengthUs }) => lengthUs > 0 && kind !== "run" && kind !== "runtime");
  if (!rests && steps.some(({ kind }) => kind === "timer")) {
    fields.refuseIfFirst('A timer with a "period" of 0 never waits. Give it a period, or add a "sleep".');
  }
  return steps;
}

/** Drops the steps of no length. A phase left with none still sets its clamps and policy for those that follow. */
function withEffect(phases: readonly RtAppPhase[]): RtAppPhase[] {
  const kept = phases.map((phase) => ({ ...phase, steps: phase.steps.filter((step) => step.sync ?? step.lengthUs) }));
  if (kept.every(({ steps }) => steps.length === 0)) return [];
  return kept.flatMap((phase) => {
    if (phase.steps.length > 0) return [phase];
    const setsAny = (phase.utilMin ?? phase.utilMax ?? phase.scheduling) !== undefined;
    return setsAny ? [{ ...phase, loops: 1, steps: [{ kind: "run", lengthUs: 0 }] }] : [];
  });
}

/** Each use moves a timer on by its period, so threads that share one take turns. That is seldom meant. */
function noteSharedTimers(task: Fields, thread: RtAppThread, instances: number, inUse: Set<string>): void {
  const timers = new Set(
    thread.phases.flatMap(({ steps }) => steps.flatMap(({ timer }) => (timer?.isShared ? timer.name : []))),
  );
  for (const timer of instances > 0 ? timers : []) {
    if (instances > 1 || inUse.has(timer)) {
      const message = `Timer ${quoted(timer)} is shared by several threads, so they take turns at its periods.`;
      task.report("note", task, `${message} A "ref" that starts with "unique" gives each its own.`);
    }
    inUse.add(timer);
  }
}
