/** What a sysfs attribute or a kernel parameter takes, and how the kernel reads it. */
import type { Release } from "../profile/behaviour";

export type ValueUnit = "Hz" | "kHz" | "ns" | "µs" | "ms" | "s" | "µW" | "mW" | "µJ" | "m°C" | "%" | "‰" | "bytes";

export interface NumberType {
  readonly unit?: ValueUnit;
  readonly min?: number;
  readonly max?: number;
  /** The kernel takes a value outside the range as the nearest end, instead of refusing it. */
  readonly isClamped?: boolean;
  /**
   * "decimal" is the default; "prefixed" also takes 0x and octal; "leading" reads the digits at the start and ignores
   * the rest, as `sscanf` does; "fraction" takes decimals.
   */
  readonly syntax?: "decimal" | "prefixed" | "leading" | "fraction";
  /** What real hardware has. A value far outside was meant in another unit. */
  readonly usual?: { readonly low: number; readonly typical: number; readonly high: number };
}

export interface Governors {
  /** Whose they are: "cpufreq". */
  readonly framework: string;
  /** Those that well-known vendor kernels add. */
  readonly vendorNames: readonly string[];
  /** Where in a tree one named NAME would be. */
  readonly sources: readonly string[];
}

/** An array or a function in the kernel's source whose strings are the allowed words. */
export interface WordSource {
  readonly file: string;
  readonly symbol: string;
  /** Strings that the kernel only shows, and refuses when they are written. */
  readonly except?: readonly string[];
}

export interface ValueType {
  readonly number?: NumberType;
  /** Each allowed word, and what it means. */
  readonly words?: Readonly<Record<string, string>>;
  /** The release that brought a word, for those that some supported kernel lacks. */
  readonly wordsSince?: Readonly<Record<string, Release>>;
  readonly listedIn?: readonly WordSource[];
  readonly ignoresCase?: boolean;
  /** The words are governors, of which a kernel may have more. */
  readonly governors?: Governors;
  /** Read with `kstrtobool`. */
  readonly isBoolean?: boolean;
  /** For anything else, in a few words: "a list of CPUs". Such a value is not checked. */
  readonly text?: string;
}

export type Verdict =
  | { readonly kind: "fine"; readonly number?: number }
  /** Neither an allowed word nor a number. `readAs` is the number that the kernel sees at its start, if it accepts that. */
  | { readonly kind: "malformed"; readonly readAs?: number }
  | { readonly kind: "out-of-range"; readonly number: number; readonly clampedTo?: number };

export function judgeValue(type: ValueType, written: string): Verdict {
  const text = written.trim();
  if (type.text !== undefined || Object.hasOwn(type.words ?? {}, type.ignoresCase ? text.toLowerCase() : text)) {
    return { kind: "fine" };
  }
  if (type.isBoolean) return { kind: /^(?:[01ytnf]|o[nf])/i.test(text) ? "fine" : "malformed" };
  if (!type.number) return { kind: "malformed" };
  const { min = -Infinity, max = Infinity, isClamped, syntax } = type.number;
  const isFraction = syntax === "fraction" && /^\d+\.\d+$/.test(text);
  const number = isFraction ? Number(text) : parseInteger(text, syntax === "prefixed");
  if (number === undefined) {
    const leading = syntax === "leading" ? parseInt(text, 10) : NaN;
    return leading >= min && leading <= max ? { kind: "malformed", readAs: leading } : { kind: "malformed" };
  }
  if (number >= min && number <= max) return { kind: "fine", number };
  // No unsigned reader takes a minus sign, whatever it does with large numbers.
  const clamps = isClamped && (number >= 0 || min < 0);
  return { kind: "out-of-range", number, clampedTo: clamps ? Math.min(Math.max(number, min), max) : undefined };
}

function parseInteger(text: string, takesPrefix: boolean): number | undefined {
  if (takesPrefix && /^0x[\da-f]+$/i.test(text)) return parseInt(text, 16);
  if (takesPrefix && /^0\d+$/.test(text)) return /[89]/.test(text) ? undefined : parseInt(text, 8);
  return /^[-+]?\d+$/.test(text) ? Number(text) : undefined;
}
