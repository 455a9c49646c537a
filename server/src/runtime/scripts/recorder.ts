import type { Problem } from "../../text/problem";
import type { SourceFile, Span } from "../../text/source";
import { type Excerpt, isKnown, outerSpan, sliced, typedSpan, UNKNOWN } from "../excerpt";
import type { ScriptFormat } from "./formats";
import {
  type KeyOffer,
  type LostWrite,
  type PathUse,
  type Script,
  ScriptLimit,
  type SysfsWrite,
  type WriteDetails,
} from "./script";

/** Text, and where the statement gives it if that is not simply where it was typed. */
export type Given = Excerpt & { readonly span?: Span };

const ROOTED = /^\/+(?:sys|proc\/sys|d|dev\/cpuctl)(?:\/|$)|^\/dev\/cpu_(?:dma|wakeup)_latency$/;
const ANDROID_SHELL = /^#! ?\/(?:system|vendor)\//;
const MAX_PATH_LENGTH = 512;
const MAX_PATHS = 50_000;

/** Collects what the reader of each kind of script finds, and drops what has nothing to do with sysfs. */
export class Recorder implements Script {
  readonly paths: PathUse[] = [];
  readonly writes: SysfsWrite[] = [];
  readonly lostWrites: LostWrite[] = [];
  readonly keyOffers: KeyOffer[] = [];
  readonly tested = new Set<string>();
  readonly problems: Problem<"limit">[] = [];
  private branches: readonly number[] = [];
  private branchCount = 0;

  constructor(
    readonly file: SourceFile,
    readonly format: ScriptFormat | undefined,
  ) {}

  get isForVendorKernel(): boolean {
    const { format, file } = this;
    return format === "androidInit" || format === "powerHints" || format === "armbian" || ANDROID_SHELL.test(file.text);
  }

  mention(path: Given): void {
    const use = this.useOf(path);
    if (use) this.paths.push(use);
  }

  testFor(path: Given): void {
    const use = this.useOf(path);
    if (use) this.tested.add(use.path);
  }

  /** Only a path that is surely in sysfs counts. */
  lose(path: Given, describe: (use: PathUse) => LostWrite): void {
    const use = this.useOf(path);
    if (use?.isRooted) this.lostWrites.push(describe(use));
  }

  write(path: Given, given: Given | undefined, details?: WriteDetails): void {
    const use = this.useOf(path);
    if (!use) return;
    const text = given && sliced(given, 0, given.text.replace(/\r?\n$/, "").length);
    const typed = text && typedSpan(this.file, text);
    const value =
      text && isKnown(text) && text.text !== ""
        ? { text: text.text, span: given.span ?? outerSpan(this.file, text), typedSpan: typed }
        : undefined;
    this.paths.push(use);
    const { isRooted, span } = use;
    this.writes.push({ path: use.path, isRooted, span, typed: use.typed, value, branches: this.branches, ...details });
  }

  /** For statements that may or may not run. */
  inBranch<T>(read: () => T): T {
    const outer = this.branches;
    this.branches = [...outer, this.branchCount++];
    const result = read();
    this.branches = outer;
    return result;
  }

  refuse(reason: string): void {
    const span = this.file.span(0, this.file.lineEnd(0));
    this.problems.push({ kind: "limit", span, message: `This script is not checked to its end: ${reason}.` });
  }

  private useOf(given: Given): PathUse | undefined {
    const { text, offsets } = given;
    const isRooted = ROOTED.test(text);
    if (!isRooted && !(text.startsWith(UNKNOWN) && text.includes("/"))) return undefined;
    if (text.length > MAX_PATH_LENGTH || /\s/.test(text)) return undefined;
    if (this.paths.length >= MAX_PATHS) throw new ScriptLimit(`it names sysfs paths more than ${MAX_PATHS} times`);
    const span = given.span ?? outerSpan(this.file, given);
    return { path: text.replaceAll(UNKNOWN, "*"), isRooted, span, typed: { text, offsets } };
  }
}
