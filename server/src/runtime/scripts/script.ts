import type { ValueType } from "../../kerneldocs/valueType";
import type { Problem } from "../../text/problem";
import type { Span } from "../../text/source";
import type { Excerpt } from "../excerpt";
import type { ScriptFormat } from "./formats";

/** A path under /sys or /proc/sys that a script names. */
export interface PathUse {
  /** As typed, with variables put in. Globs stay, and a part that cannot be known is `*`. */
  readonly path: string;
  /** False where the start is unknown, as in `$dev/power/control`; the path then starts with `*`. */
  readonly isRooted: boolean;
  /** Where the statement names it: the path itself, or the variable that holds it. */
  readonly span: Span;
  /** The same path, with the place where each character was typed. */
  readonly typed: Excerpt;
}

export interface WriteDetails {
  /** Where a tuning tool does the write: its name, and the key or option that asks for it. */
  readonly tool?: { readonly name: string; readonly key: string };
  /** The values that the tool takes, where they are not the kernel's. */
  readonly ownType?: ValueType;
  /** One of several values, of which the tool writes the first that the kernel takes. */
  readonly isAlternative?: boolean;
  /** The file may stay open after the write. */
  readonly mayStayOpen?: boolean;
}

export interface SysfsWrite extends PathUse, WriteDetails {
  /** Nothing where it cannot be known. */
  readonly value: WrittenValue | undefined;
  /** The conditional blocks that it is in, outermost first. */
  readonly branches: readonly number[];
}

export interface WrittenValue {
  /** Without a last newline. */
  readonly text: string;
  /** Where the statement gives it: the text itself, or the variable that holds it. */
  readonly span: Span;
  /** Where the text itself stands, if it was typed in one piece. */
  readonly typedSpan: Span | undefined;
}

/** Where the parts of `COMMAND > FILE` were typed. */
export interface Redirection {
  readonly operator: Span;
  readonly target: Span;
  /** After the command's last word. */
  readonly commandEnd: number;
  /** The `sudo`, `doas` or the like in front of the command. Its span has the space after it. */
  readonly sudo: { readonly program: string; readonly span: Span } | undefined;
}

/** A statement that is meant to write to sysfs, and does not. */
export type LostWrite = { readonly span: Span } &
  /** `echo 1>FILE` */
  (
    | { readonly kind: "descriptor" }
    /** `sudo echo 1 > FILE`, and `echo 1 > GLOB`. There is no redirection where its form is unusual. */
    | {
        readonly kind: "sudo" | "glob";
        readonly path: PathUse;
        readonly program: string;
        readonly redirection: Redirection | undefined;
      }
    /** `>` or `|` in a command that no shell reads. */
    | { readonly kind: "no-shell"; readonly command: Span }
    /** A line that a tuning tool skips, and what it should say. */
    | { readonly kind: "key-spelling" | "key-spacing"; readonly tool: string; readonly meant: string }
  );

/** From this place on, up to the next such place, a line may start with one of these keys. */
export interface KeyOffer {
  readonly start: number;
  readonly keys: Readonly<Record<string, { readonly path: string }>>;
}

/** What a shell script, udev rule, unit, `init.rc` or a tuning tool's file does with sysfs. */
export interface Script {
  readonly format: ScriptFormat | undefined;
  /** It is Android's or Armbian's, whose kernels have governors and units of their own. */
  readonly isForVendorKernel: boolean;
  /** Every path, those written included. */
  readonly paths: readonly PathUse[];
  /** In the order in which they happen. A loop or a function gives one for each time that it is known to run. */
  readonly writes: readonly SysfsWrite[];
  readonly lostWrites: readonly LostWrite[];
  readonly keyOffers: readonly KeyOffer[];
  /** The paths whose existence the script tests. */
  readonly tested: ReadonlySet<string>;
  readonly problems: readonly Problem<"limit">[];
}

/** Thrown while a script is read, when it passes a limit; the message says which. */
export class ScriptLimit extends Error {}

/** Whether `earlier` has surely happened whenever `later` does. */
export function surelyPrecedes(earlier: SysfsWrite, later: SysfsWrite): boolean {
  return earlier.branches.every((branch, depth) => later.branches[depth] === branch);
}
