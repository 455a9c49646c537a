/** Reads the text of ftrace, `trace-cmd report` or `perf script` piece by piece, keeping none of it. */
import { OTHER_EVENT, type Reading, readingIn, switchIn, type TaskName } from "./otherEvents";

/** Times count from the trace's first event of any kind. */
export interface TraceListener {
  /** Comes first, with the timestamp of that event. */
  begin(timestampNs: number): void;
  /** No state: the CPU wakes. */
  idle(timeNs: number, cpu: number, state: number | undefined): void;
  frequency(timeNs: number, cpu: number, frequencyKHz: number): void;
  /** The kernel's own verdict on a stay, from `cpu_idle_miss`. */
  miss(timeNs: number, cpu: number, state: number, kind: "above" | "below"): void;
  /** These two are in order among themselves, but not with the three above. */
  switchTo(timeNs: number, cpu: number, next: TaskName): void;
  reading(timeNs: number, reading: Reading): void;
}

const IDLE_EXIT = 0xffffffff;
/** Longer than any line of a trace; what is longer is dropped. */
const MAX_LINE_LENGTH = 65_536;
const LONGEST_TIMESTAMP = 72;
const LONGEST_LINE_HEAD = 160;

const POWER_EVENT =
  /cpu_(?:(idle|frequency): +state=(-?\d{1,10}) +cpu_id=(\d{1,10})|idle_miss: +cpu_id=(\d{1,10}) +state=(\d{1,10}) +type=(above|below))/g;
/** Seconds, or the microseconds of ftrace's latency format, which has a mark for a long delay after them. */
const TIMESTAMP = String.raw`(?:(\d{1,12})\.(\d{1,9})|(\d{1,15})us[ +!#*@$]): `;
/** `trace-cmd report --ts-diff` puts the time since the last event after it. */
const TIMESTAMP_BEFORE_EVENT = new RegExp(
  String.raw`${TIMESTAMP} *(?:\(\+\d+\) +)?(?:(?:power|sched|thermal|devfreq):)?$`,
);
const TIMESTAMP_IN_LINE = new RegExp(String.raw`^[^#].{0,120}?[ \]]${TIMESTAMP}`);

export function looksLikeTrace(head: string): boolean {
  return /^# tracer: |^(version = \d+\s+)?cpus=\d+\s|(?:\d|us.): +(\(\+\d+\) +)?(power:)?(cpu_idle|cpu_frequency): +state=|\d: +(sched:)?sched_switch: /.test(
    head,
  );
}

export class TraceScanner {
  /** The latest event of any kind. */
  endNs = 0;
  hasLostEvents = false;
  /** Power events whose time is a count, as with the `counter` and `x86-tsc` clocks. */
  untimedEvents = 0;
  private start: { seconds: number; nanoseconds: number } | undefined;
  private unfinishedLine = "";

  constructor(private readonly listener: TraceListener) {}

  write(text: string): void {
    const piece = text.replaceAll("\r", "\n");
    const end = piece.lastIndexOf("\n") + 1;
    if (end > 0) this.readLines(this.unfinishedLine + piece.slice(0, end));
    this.unfinishedLine = (end > 0 ? piece.slice(end) : this.unfinishedLine + piece).slice(0, MAX_LINE_LENGTH);
  }

  end(): void {
    this.write("\n");
  }

  private readLines(text: string): void {
    for (let at = 0; !this.start && at < text.length;) {
      const end = text.indexOf("\n", at);
      this.timeOf(TIMESTAMP_IN_LINE.exec(text.slice(at, end)));
      at = end + 1;
    }
    for (const match of text.matchAll(POWER_EVENT)) this.readEvent(text, match);
    for (const match of text.matchAll(OTHER_EVENT)) this.readOtherEvent(text, match);
    for (let end = text.length - 1; end > 0;) {
      const before = text.lastIndexOf("\n", end - 1);
      if (this.timeOf(TIMESTAMP_IN_LINE.exec(text.slice(before + 1, end))) !== undefined) break;
      end = before;
    }
    this.hasLostEvents ||= ["[LOST ", " EVENTS DROPPED", " buffer started ####"].some((mark) => text.includes(mark));
  }

  private readEvent(text: string, match: RegExpExecArray): void {
    const [, event, state, cpu, missCpu, missState, miss] = match;
    const before = text.slice(Math.max(match.index - LONGEST_TIMESTAMP, 0), match.index);
    const timeNs = this.timeOf(TIMESTAMP_BEFORE_EVENT.exec(before));
    if (timeNs === undefined) {
      if (/ \d+: +$/.test(before)) this.untimedEvents++;
    } else if (event === "frequency") {
      this.listener.frequency(timeNs, Number(cpu), Number(state));
    } else if (event === "idle") {
      this.listener.idle(timeNs, Number(cpu), Number(state) >>> 0 === IDLE_EXIT ? undefined : Number(state));
    } else {
      this.listener.miss(timeNs, Number(missCpu), Number(missState), miss === "above" ? "above" : "below");
    }
  }

  private readOtherEvent(text: string, match: RegExpExecArray): void {
    const [, event = "", fields = ""] = match;
    const before = text.slice(Math.max(match.index - LONGEST_LINE_HEAD, 0), match.index);
    const lineHead = before.slice(before.lastIndexOf("\n") + 1);
    const timeNs = this.timeOf(TIMESTAMP_BEFORE_EVENT.exec(lineHead));
    if (timeNs === undefined) return;
    if (event === "sched_switch") {
      const change = switchIn(lineHead, fields);
      if (change) this.listener.switchTo(timeNs, change.cpu, change.next);
    } else {
      const reading = readingIn(event, fields);
      if (reading) this.listener.reading(timeNs, reading);
    }
  }

  /** Seconds and their fraction are kept apart, so that a long uptime costs no digits. */
  private timeOf(timestamp: RegExpExecArray | null): number | undefined {
    if (!timestamp) return undefined;
    const [, whole, fraction = "", microseconds] = timestamp;
    const [seconds, nanoseconds] =
      whole === undefined
        ? [0, Number(microseconds) * 1000]
        : [Number(whole), Number(fraction) * 10 ** (9 - fraction.length)];
    if (!this.start) {
      this.start = { seconds, nanoseconds };
      this.listener.begin(seconds * 1e9 + nanoseconds);
    }
    const timeNs = (seconds - this.start.seconds) * 1e9 + nanoseconds - this.start.nanoseconds;
    this.endNs = Math.max(this.endNs, timeNs);
    return timeNs;
  }
}
