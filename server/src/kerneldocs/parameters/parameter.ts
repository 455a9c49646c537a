import type { Lifetime } from "../../profile/profile";
import type { ValueType } from "../valueType";

/** A built-in fact sheet. The summary is Markdown, in our own words. */
export interface ParameterFacts extends Lifetime {
  readonly name: string;
  /** Nothing for a parameter that takes no value. */
  readonly type?: ValueType;
  readonly summary: string;
  /** Without `CONFIG_`. */
  readonly config?: string;
  readonly isX86Only?: boolean;
  /** Each occurrence adds to the earlier ones, instead of replacing them. */
  readonly accumulates?: boolean;
  /** For a module's parameter: its file in `/sys/module` can be written. */
  readonly isWritable?: boolean;
  /** For one that was removed: a sentence that says what to use instead. */
  readonly obsolete?: string;
}

export const BOOLEAN: ValueType = { isBoolean: true };
export const INTEGER: ValueType = { number: { min: 0, syntax: "prefixed" } };
export const SWITCH: ValueType = { number: { min: 0, max: 1, isClamped: true, syntax: "prefixed" } };
export const CPU_LIST: ValueType = { text: "a list of CPUs, such as 1-3,5" };
