import type { Lifetime } from "../../profile/profile";
import type { NumberType, ValueUnit, ValueType } from "../valueType";

export interface AttributeDetails extends Lifetime {
  /** The symbols that it needs, without `CONFIG_`, where they are not its folder's. */
  readonly config?: readonly string[];
  /** The attribute in the same folder that this one must not exceed. */
  readonly atMost?: string;
  /** For a read-only attribute: the one in the same folder that whoever writes it is probably after. */
  readonly writeInstead?: string;
  /** The kernel parameter that sets it at boot. */
  readonly parameter?: string;
  /** For one that is obsolete or removed: a sentence that says what to use instead. */
  readonly obsolete?: string;
}

/** A built-in fact sheet. The summary is Markdown, in our own words. */
export interface AttributeFacts extends AttributeDetails {
  /** May have placeholders, as in `trip_point_N_temp`, and a folder of its own, as in `stats/reset`. */
  readonly name: string;
  readonly access: "read-only" | "read-write" | "write-only";
  readonly type: ValueType;
  readonly summary: string;
}

export interface FolderFacts {
  /** With placeholders, as ABI files write them. */
  readonly path: string;
  /** Nothing where the folder is described elsewhere, and this only adds attributes to it. */
  readonly summary?: string;
  readonly config: readonly string[];
  /** The cpufreq governor that makes the folder when it is chosen. */
  readonly governor?: string;
  /** Mainline has no attributes here but those listed. */
  readonly isComplete: boolean;
  readonly attributes: readonly AttributeFacts[];
}

export interface Attribute extends AttributeFacts {
  readonly folder: FolderFacts;
}

function withAccess(access: AttributeFacts["access"]) {
  return (name: string, type: ValueType, summary: string, details: AttributeDetails = {}): AttributeFacts => ({
    name,
    access,
    type,
    summary,
    ...details,
  });
}

export const readOnly = withAccess("read-only");
export const readWrite = withAccess("read-write");
export const writeOnly = withAccess("write-only");

/** Zero or more, unless `details` says otherwise. */
export function integer(unit?: ValueUnit, details: NumberType = {}): ValueType {
  return { number: { unit, min: 0, ...details } };
}

/** Many attributes have moved from `sscanf` to `kstrtouint`, which takes 0x and octal, and no text after the number. */
export function syntaxIf(isStrict: boolean): NumberType["syntax"] {
  return isStrict ? "prefixed" : "leading";
}

export const COUNT: ValueType = { number: { min: 0 } };
export const NAME: ValueType = { text: "a name" };
export const CPU_LIST: ValueType = { text: "a list of CPUs" };
export const BOOLEAN: ValueType = { isBoolean: true };
export const ZERO_OR_ONE: ValueType = { number: { min: 0, max: 1 } };
/** Read with `sscanf`, and anything above 1 is 1. */
export const LOOSE_FLAG: ValueType = { number: { min: 0, max: 1, isClamped: true, syntax: "leading" } };

export const CPUS = "/sys/devices/system/cpu";
export const DEBUG = "/sys/kernel/debug";
export const POLICY = `${CPUS}/cpufreq/policyN`;
