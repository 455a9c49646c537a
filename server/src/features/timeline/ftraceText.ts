/** A simulated run as the text of ftrace, for Perfetto and `kwatt trace`. Timestamps keep their nanoseconds. */
import { cpusOf, type SimulatedBoard } from "../../engine/simulation/board";
import type { RunEvent } from "../../engine/simulation/events";
import { simulate, type SimulationRequest } from "../../platform/simulation/simulate";
import { SIMULATED_ZONE } from "./recordRun";

const FIRST_PID = 1000;
const IDLE_EXIT = 4294967295;
/** What the kernel traces for idle time when cpuidle has no driver. */
const DEFAULT_IDLE_STATE = 1;
/** The simulator reports no priorities. */
const PRIORITY = 120;

/** Yields the text in pieces. Throws a `Refusal` for what cannot run, before the first piece wherever that can be told. */
export function* ftraceText(
  board: SimulatedBoard,
  request: SimulationRequest,
  taskNames: readonly string[],
): Generator<string, void, undefined> {
  const writer = new FtraceWriter(board, taskNames);
  const job = simulate(board, { ...request, timelinePoints: 2, observe: writer.write.bind(writer) });
  let step = job.next();
  for (; !step.done; step = job.next()) yield writer.take();
  writer.end(step.value.durationUs * 1000);
  yield writer.take();
}

class FtraceWriter {
  private text = "# tracer: nop\n#\n# Simulated by kwatt. No kernel recorded this.\n#\n";
  private nowNs = 0;
  private readonly names: readonly string[];
  private readonly cpusWithStates: ReadonlySet<number>;
  private readonly running = new Map<number, number | null>();
  /** The last value of each figure, by name. */
  private readonly figures = new Map<string, number>();

  constructor(
    private readonly board: SimulatedBoard,
    taskNames: readonly string[],
  ) {
    // Readers split the fields at spaces and at "=".
    this.names = taskNames.map((name) => name.replace(/[\s=[\]\p{Cc}]/gu, "_").slice(0, 64) || "task");
    this.cpusWithStates = new Set(cpusOf(board).flatMap(({ id, idleStates }) => (idleStates.length > 0 ? [id] : [])));
    // Every CPU starts awake. One that never sleeps would otherwise have no event to say so.
    for (const { id } of cpusOf(board)) this.write({ kind: "idle", atNs: 0, cpu: id, state: null });
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }

  /** A trace lasts until its last event. */
  end(atNs: number): void {
    this.nowNs = Math.max(this.nowNs, atNs);
    this.line(0, "tracing_mark_write: I|0|end of the simulation");
  }

  write(event: RunEvent): void {
    this.nowNs = Math.max(this.nowNs, event.atNs);
    switch (event.kind) {
      case "switch": {
        const { cpu, previous, next, isPreviousRunnable } = event;
        const state = `prev_state=${isPreviousRunnable ? "R" : "S"}`;
        this.line(
          cpu,
          `sched_switch: ${this.fields(previous, cpu, "prev_")} ${state} ==> ${this.fields(next, cpu, "next_")}`,
        );
        this.running.set(cpu, next);
        break;
      }
      case "wakeup": {
        // Perfetto reads only the first of the kernel's two events, and older tools only the second.
        const fields = `${this.fields(event.task, event.cpu)} target_cpu=${threeDigits(event.cpu)}`;
        for (const name of ["sched_waking", "sched_wakeup"]) this.line(event.wakerCpu, `${name}: ${fields}`);
        break;
      }
      case "migration": {
        const { task, fromCpu, toCpu } = event;
        this.line(fromCpu, `sched_migrate_task: ${this.fields(task, fromCpu)} orig_cpu=${fromCpu} dest_cpu=${toCpu}`);
        break;
      }
      case "idle": {
        const { cpu, state } = event;
        const traced = state === null ? IDLE_EXIT : this.cpusWithStates.has(cpu) ? state : DEFAULT_IDLE_STATE;
        this.line(cpu, `cpu_idle: state=${traced} cpu_id=${cpu}`);
        break;
      }
      case "frequency":
        this.frequency(event.domain, event.frequencyKHz);
        break;
      case "temperature": {
        const before = this.exchange("temperature", event.millicelsius) ?? event.millicelsius;
        this.line(
          0,
          `thermal_temperature: thermal_zone=${SIMULATED_ZONE} id=0 temp_prev=${before} temp=${event.millicelsius}`,
        );
        break;
      }
      case "utilisation":
        this.counter(event.cpu, `cpu${event.cpu} utilisation`, event.util);
        break;
      case "overutilised":
        this.counter(event.cpu ?? 0, "overutilised", Number(event.cpu !== null));
        break;
      case "missed-period":
        this.line(
          event.cpu,
          `tracing_mark_write: I|${FIRST_PID + event.task}|missed period by ${Math.round(event.lateNs)} ns`,
        );
    }
  }

  private frequency(name: string, kHz: number): void {
    const cpus = this.board.domains.find((domain) => domain.name === name)?.cpus;
    for (const { id } of cpus ?? []) this.line(cpus?.[0]?.id ?? id, `cpu_frequency: state=${kHz} cpu_id=${id}`);
    if (cpus) return;
    const beforeKHz = this.exchange(`device ${name}`, kHz) ?? kHz;
    this.line(0, `devfreq_frequency: dev_name=${name} freq=${kHz * 1000} prev_freq=${beforeKHz * 1000}`);
  }

  /** The kernel has no event for these, so they are atrace counters. */
  private counter(cpu: number, name: string, value: number): void {
    if (this.exchange(name, value) !== value) this.line(cpu, `tracing_mark_write: C|1|${name}|${value}`);
  }

  private exchange(figure: string, value: number): number | undefined {
    const before = this.figures.get(figure);
    this.figures.set(figure, value);
    return before;
  }

  private fields(task: number | null, cpu: number, prefix = ""): string {
    const [name, pid] = task === null ? [`swapper/${cpu}`, 0] : [this.names[task] ?? "", FIRST_PID + task];
    return `${prefix}comm=${name} ${prefix}pid=${pid} ${prefix}prio=${PRIORITY}`;
  }

  private line(cpu: number, event: string): void {
    const task = this.running.get(cpu) ?? null;
    const [name, pid] = task === null ? ["<idle>", 0] : [this.names[task] ?? "", FIRST_PID + task];
    const ns = Math.round(this.nowNs);
    const seconds = `${Math.floor(ns / 1e9)}.${`${ns % 1e9}`.padStart(9, "0")}`;
    this.text += `${name.padStart(16)}-${`${pid}`.padEnd(7)} [${threeDigits(cpu)}] .... ${seconds.padStart(14)}: ${event}\n`;
  }
}

function threeDigits(cpu: number): string {
  return `${cpu}`.padStart(3, "0");
}
