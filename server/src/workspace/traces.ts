/** Traces are read from the disk in pieces, past the cache and its limit on size. */
import { closeSync, constants, openSync, readSync, statSync } from "node:fs";
import { summarizeTrace, type TraceSummary } from "../platform/trace/summary";
import { TraceTally, type TraceWatcher } from "../platform/trace/tally";
import { type AskedRange, overlapNs } from "../platform/trace/timeRange";
import type { TracedBoard } from "../platform/trace/tracedBoard";
import { looksLikeTrace, TraceScanner } from "../runtime/trace/scanner";
import { utf16ByteOrder } from "../text/decode";
import type { Job } from "../text/job";
import { Refusal } from "../text/problem";
import { formatMicroseconds } from "../text/units";
import { readFromDisk } from "./disk";

/** About a millisecond's work, and small enough for the young heap. */
const PIECE_BYTES = 64 * 1024;
/** Stands for a path, and reads well in a message. No file has it, since their paths are absolute. */
export const STANDARD_INPUT = "standard input";
const TRACE_CMD_MAGIC = "\x17\x08Dtracing";

/** Reads only the head of a file of any size. */
export function isTrace(path: string): boolean {
  try {
    for (const { text } of piecesOf(path)) return looksLikeTrace(text.replace(/^\xef\xbb\xbf/, ""));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return false;
}

export interface TraceReading {
  readonly board?: TracedBoard;
  readonly range?: AskedRange;
  readonly watcher?: TraceWatcher;
}

/** Yields the fraction read. Throws a `Refusal` for a file that cannot be read or has no power events. */
export function* readTrace(path: string, { board, range, watcher }: TraceReading): Job<TraceSummary> {
  const tally = new TraceTally(board, range, watcher);
  const scanner = new TraceScanner(tally);
  for (const { text, done, isFirst } of piecesOf(path)) {
    if (isFirst && text.startsWith(TRACE_CMD_MAGIC)) {
      throw new Refusal(`${path} is trace-cmd's binary form. Make text of it with trace-cmd report.`);
    }
    scanner.write(text);
    yield done;
  }
  scanner.end();
  // Tasks alone give no residencies, but they do give a timeline.
  if (tally.hasPowerEvents || (watcher && tally.tasks.byPid.size > 0)) {
    if (range?.from ?? range?.to) checkRange(path, tally, scanner.endNs);
    return summarizeTrace(tally, scanner);
  }
  if (tally.firstExcess !== undefined) throw new Refusal(`${path} names ${tally.firstExcess}.`);
  throw new Refusal(
    scanner.untimedEvents > 0
      ? `${path} has counts for timestamps. Record it with a trace_clock in seconds, such as local or mono.`
      : `${path} has no cpu_idle or cpu_frequency events. Record them with trace-cmd record -e cpu_idle -e cpu_frequency.`,
  );
}

function checkRange(path: string, { range, startTimestampNs }: TraceTally, endNs: number): void {
  if (range.toNs <= range.fromNs) throw new Refusal("The end of the range must come after its start.");
  if (overlapNs(range, 0, endNs) > 0) return;
  const [first, last] = [startTimestampNs, startTimestampNs + endNs].map((ns) => `@${(ns / 1e9).toFixed(6)}`);
  const length = formatMicroseconds(endNs / 1000, 7);
  throw new Refusal(
    `The range lies outside ${path}, which runs from 0 to ${length}, or in its own timestamps from ${first} to ${last}.`,
  );
}

function* piecesOf(path: string): Generator<{ text: string; done: number; isFirst: boolean }> {
  let decode: ((bytes: Buffer) => string) | undefined;
  for (const { bytes, done } of path === STANDARD_INPUT ? bytesOfInput() : bytesOf(path)) {
    const isFirst = !decode;
    decode ??= decoderFor(bytes);
    yield { text: decode(bytes), done, isFirst };
  }
}

/** Only ASCII matters in a trace, so all but UTF-16 is read a byte at a time. */
function decoderFor(head: Buffer): (bytes: Buffer) => string {
  const wide = utf16ByteOrder(head);
  const decoder = wide && new TextDecoder(wide);
  return (bytes) => (decoder ? decoder.decode(bytes, { stream: true }) : bytes.toString("latin1"));
}

/** A pipe has no size, so there is no progress to tell. */
function* bytesOfInput(): Generator<{ bytes: Buffer; done: number }> {
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  for (let count = readSync(0, buffer); count > 0; count = readSync(0, buffer)) {
    yield { bytes: buffer.subarray(0, count), done: 0 };
  }
}

function* bytesOf(path: string): Generator<{ bytes: Buffer; done: number }> {
  const opened = openPlain(path);
  if (!opened) {
    // The ordinary reader unpacks gzip, and says why anything else cannot be read.
    const content = readFromDisk(path);
    if ("failure" in content) throw new Refusal(`${path} ${content.failure}.`);
    const whole = Buffer.from(content.bytes.buffer, content.bytes.byteOffset, content.bytes.length);
    for (let at = 0; at < whole.length; at += PIECE_BYTES) {
      yield { bytes: whole.subarray(at, at + PIECE_BYTES), done: at / whole.length };
    }
    return;
  }
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  try {
    // A trace that is still being written is read as far as it had got.
    for (let at = 0, count = 1; at < opened.size && count > 0; at += count) {
      count = readSync(opened.descriptor, buffer, 0, PIECE_BYTES, at);
      yield { bytes: buffer.subarray(0, count), done: at / opened.size };
    }
  } finally {
    closeSync(opened.descriptor);
  }
}

/** A regular file of known size that is not packed. */
function openPlain(path: string): { descriptor: number; size: number } | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size === 0 || path.endsWith(".gz")) return undefined;
    return { descriptor: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), size: stats.size };
  } catch {
    return undefined;
  }
}
