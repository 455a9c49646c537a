/** Finds the `path:value` lines in a capture, among whatever else was pasted with them. */
import { basename, posix } from "node:path";
import type { SourceFile, Span } from "../../text/source";
import { checkLimit, MAX_LINE_LENGTH, MAX_LINES } from "./limits";

/** Deeper than any folder of sysfs that a capture is about. */
const MAX_FOLDER_LENGTH = 160;

export interface CaptureLine {
  /** Joined to the folder that a prompt or a `cd` showed, but still relative if there was none. */
  readonly path: string;
  readonly value: string;
  readonly span: Span;
}

/** A line that is not `path:value`: a comment, a prompt, a register dump. */
export interface OtherLine {
  readonly text: string;
  readonly span: Span;
}

export interface CaptureLines {
  readonly values: readonly CaptureLine[];
  readonly others: readonly OtherLine[];
  /** Every line that is not blank, with its colours and quoting removed. */
  readonly texts: readonly OtherLine[];
  /** The paths that the shell was not allowed to read. */
  readonly denied: readonly CaptureLine[];
  /** The number of the first line that was skipped for its length, from 1. */
  readonly overlongLine: number | undefined;
}

const COLOUR = new RegExp(`${String.fromCharCode(27)}\\[[\\d;?]*[A-Za-z]|\\0`, "g");
const QUOTING = /^[\s>|]+/;
const PROMPT = /^(?:\d+\|)?\[?(?:[\w.-]+@[\w.-]+[: ]|[\w.-]+:)?([~/][^\s#$\]]*|[\w.-]+(?=\]))?\]? ?[#$%](?: (.*))?$/;
const COMPLAINT =
  /(?:^|: )(Permission denied|Operation not \w+|No such \w+.*|Invalid argument|I\/O error|Input\/output error|Is a directory|Device or resource busy|No data available)$/;

export function splitCapture(file: SourceFile): CaptureLines {
  const values: CaptureLine[] = [];
  const others: OtherLine[] = [];
  const denied: CaptureLine[] = [];
  const texts: OtherLine[] = [];
  let folder = "";
  /** The files whose content comes next, as after `cat`. */
  let awaited = basename(file.path).includes("time_in_state") ? ["stats/time_in_state"] : [];
  let overlongLine: number | undefined;
  checkLimit(file.lineCount, MAX_LINES, "lines");
  for (let line = 0; line < file.lineCount; line++) {
    const span = file.span(file.lineStart(line), file.lineEnd(line));
    if (span.end - span.start > MAX_LINE_LENGTH) {
      overlongLine ??= line + 1;
      continue;
    }
    // Web pages and mail turn spaces into no-break ones.
    const text = file
      .lineText(line)
      .replace(/[\u00a0\u202f]/g, " ")
      .replace(COLOUR, "")
      .replace(QUOTING, "")
      .trimEnd();
    if (text === "") continue;
    texts.push({ text, span });
    const complaint = text.length < 512 && !text.startsWith("#") ? COMPLAINT.exec(text)?.[1] : undefined;
    if (complaint !== undefined) {
      const path = /[^\s']*\/[^\s']*?(?='?: )/.exec(text)?.[0];
      if (path && /denied|permitted/.test(complaint)) denied.push({ path, value: complaint, span });
      awaited.shift();
      continue;
    }
    const prompt = PROMPT.exec(text);
    if (prompt) folder = folderAfter(prompt[1] ?? folder, prompt[2] ?? "");
    const colon = prompt ? -1 : endOfPath(text);
    const shown = filesShownBy(prompt ? (prompt[2] ?? "") : text);
    if (prompt || shown.length > 0) awaited = shown.map((path) => inFolder(folder, path));
    else if (colon > 0 && text.slice(0, colon).includes("/")) awaited = [];
    const path = prompt || shown.length > 0 ? undefined : nextAwaited(awaited, text);
    if (path !== undefined) values.push({ path, value: text, span });
    else if (colon < 0) others.push({ text, span });
    else values.push({ path: inFolder(folder, text.slice(0, colon)), value: text.slice(colon + 1).trim(), span });
  }
  return { values, others, texts, denied, overlongLine };
}

/** The files of `cat A B`, or of the heading that `head` and `tail` print. None where a glob or a pipe hides them. */
function filesShownBy(command: string): string[] {
  const list = /^(?:(?:sudo|adb shell) )?cat +([\w/.:@, -]+)$|^==> (\S+) <==$/.exec(command);
  return (list?.[1] ?? list?.[2])?.split(/ +/).filter((word) => !word.startsWith("-")) ?? [];
}

/** Takes the file that this line is from off the list. Each has one line, but for `time_in_state`. */
function nextAwaited(awaited: string[], text: string): string | undefined {
  if (awaited[0]?.endsWith("time_in_state")) {
    if (/^\d+\s+\d+$/.test(text)) return awaited[0];
    awaited.shift();
  }
  return awaited.shift();
}

/** A colon is part of the path in a folder's name, as in `ps:500000/cost:2478`. */
function endOfPath(text: string): number {
  const wordEnd = text.search(/[\s=]|$/);
  const lastColon = text.lastIndexOf(":", wordEnd);
  for (let colon = text.indexOf(":"); colon > 0 && colon < wordEnd;) {
    const slash = text.indexOf("/", colon);
    if (slash <= colon + 1 || slash > lastColon) return colon;
    colon = text.indexOf(":", slash);
  }
  return -1;
}

function folderAfter(folder: string, command: string): string {
  const target = /^cd +([^\s;&]+)/.exec(command)?.[1];
  const next = target === undefined ? folder : inFolder(folder, target);
  return next === "" || next.length > MAX_FOLDER_LENGTH ? "" : posix.normalize(next);
}

function inFolder(folder: string, path: string): string {
  const whole = path.startsWith("/") || folder === "" ? path : `${folder}/${path}`;
  return whole.replace(/^(?:\.\/+)+|(?<=\/)(?:\.?\/)+/g, "");
}
