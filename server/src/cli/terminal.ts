/** All that the command line prints goes through here, so that no text from a file can steer the terminal. */
import type { Settings } from "../workspace/settings";

/** What the process provides. */
export interface Streams {
  readonly cwd: string;
  /** Results. */
  out(text: string): void;
  /** Everything else. */
  err(text: string): void;
  /** Whether `err` reaches a person, so that progress is worth showing. */
  readonly isInteractive: boolean;
  /** The bundle of `thread.ts`, if work may be spread over threads. */
  readonly threadScript?: string;
  /** Hands standard input and output over to the language server, and gives its exit code. */
  serveEditor(defaults: Settings): Promise<0 | 1>;
}

export interface Terminal extends Streams {
  /** Takes back the last line of `err`. */
  eraseLine(): void;
}

/** Control characters but tab and newline, and the marks that reorder text. */
const STEERING = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

export function terminalOn(streams: Streams): Terminal {
  const clean = (text: string): string => text.replaceAll("\r\n", "\n").replace(STEERING, standIn);
  return {
    ...streams,
    out: (text) => {
      streams.out(clean(text));
    },
    err: (text) => {
      streams.err(clean(text));
    },
    eraseLine: () => {
      streams.err("\r\x1b[K");
    },
  };
}

/** One character stands for one, which keeps columns and carets in place. */
function standIn(character: string): string {
  return /\s/.test(character) ? " " : "\ufffd";
}

/** For text that must stay on its line, and in its columns. */
export function onOneLine(text: string): string {
  return text.replace(/[\t\r\n]/g, " ");
}

/** Escapes what the terminal would replace, so that a reader gets the exact text. */
export function jsonText(value: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, null, 2).replace(STEERING, escape)}\n`;
}
