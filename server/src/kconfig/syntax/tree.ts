/** One Kconfig file as written. It does not depend on the architecture or on any other file. */
import type { Problem } from "../../text/problem";
import type { SourceFile } from "../../text/source";
import { type Expression, mapOperands, type Operand, operandsOf } from "./expression";
import type { FormName } from "./forms";

export type SymbolType = "bool" | "tristate" | "int" | "hex" | "string";

/** The kernel stops at a `syntax` problem, and carries on after an `oddity`. */
export type KconfigProblem = Problem<"syntax" | "oddity" | "source" | "macro">;

export interface Conditional {
  readonly condition: Expression | undefined;
}

export interface Prompt extends Conditional {
  readonly text: Operand;
}

export interface Default extends Conditional {
  readonly value: Expression;
}

/** A `select`, or an `imply`, which is weak. */
export interface Selection extends Conditional {
  readonly target: Operand;
  readonly isWeak: boolean;
}

export interface Range extends Conditional {
  readonly low: Operand;
  readonly high: Operand;
}

export type EntryFlag = "menuconfig" | "modules" | "optional" | "transitional" | "unwritten";

export interface Entry {
  readonly kind: "config" | "choice" | "menu" | "comment" | "if" | "mainmenu";
  readonly start: number;
  end: number;
  name: Operand | undefined;
  type: SymbolType | undefined;
  prompts: Prompt[];
  dependsOn: Expression[];
  defaults: Default[];
  selections: Selection[];
  ranges: Range[];
  visibleIf: Expression[];
  flags: EntryFlag[];
  children: Statement[] | undefined;
  helpStart: number;
  helpEnd: number;
  hasMacros: boolean;
}

export interface Source {
  readonly kind: "source";
  readonly path: Operand;
  /** `rsource`: from the folder of this file, not the top of the tree. */
  readonly isRelative: boolean;
  /** `osource`: a missing file is no error. */
  readonly isOptional: boolean;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly name: Operand;
  readonly operator: string;
  readonly value: string;
}

/** A line that only calls a macro, such as `$(error-if,...)`. */
export interface Call {
  readonly kind: "call";
  readonly macro: Operand;
}

export type Statement = Entry | Source | Assignment | Call;

/** A form that only some kernel versions, or only other projects, accept. */
export interface Spelling {
  readonly form: FormName;
  readonly start: number;
  readonly end: number;
}

export interface KconfigFile {
  readonly file: SourceFile;
  readonly statements: readonly Statement[];
  /** Every entry and every `source`, at any depth, in order. */
  readonly entries: readonly Entry[];
  readonly sources: readonly Source[];
  readonly spellings: readonly Spelling[];
  readonly problems: readonly KconfigProblem[];
}

export function newEntry(kind: Entry["kind"], start: number): Entry {
  return {
    kind,
    start,
    end: start,
    name: undefined,
    type: undefined,
    prompts: [],
    dependsOn: [],
    defaults: [],
    selections: [],
    ranges: [],
    visibleIf: [],
    flags: [],
    children: undefined,
    helpStart: 0,
    helpEnd: 0,
    hasMacros: false,
  };
}

/** What decides the entry's own value or visibility. Its selections are left out: they decide other symbols'. */
export function inputsOf(entry: Entry): Operand[] {
  const found: Operand[] = [];
  for (const expression of entry.dependsOn) operandsOf(expression, found);
  for (const expression of entry.visibleIf) operandsOf(expression, found);
  for (const { condition } of entry.prompts) operandsOf(condition, found);
  for (const { value, condition } of entry.defaults) operandsOf(condition, operandsOf(value, found));
  for (const { low, high, condition } of entry.ranges) operandsOf(condition, found).push(low, high);
  return found;
}

/** Every bare word that the entry uses as a symbol, apart from its own name. */
export function referencesOf(entry: Entry): Operand[] {
  const found = inputsOf(entry);
  for (const { target, condition } of entry.selections) operandsOf(condition, found).push(target);
  return found.filter(({ kind }) => kind === "symbol");
}

/** A copy with every operand mapped. The children are shared. */
export function mapEntry(entry: Entry, map: (operand: Operand) => Operand): Entry {
  const mapped = (expression: Expression): Expression => mapOperands(expression, map);
  const condition = (item: Conditional): Expression | undefined => item.condition && mapped(item.condition);
  return {
    ...entry,
    name: entry.name && map(entry.name),
    prompts: entry.prompts.map((item) => ({ text: map(item.text), condition: condition(item) })),
    dependsOn: entry.dependsOn.map(mapped),
    defaults: entry.defaults.map((item) => ({ value: mapped(item.value), condition: condition(item) })),
    selections: entry.selections.map((item) => ({ ...item, target: map(item.target), condition: condition(item) })),
    ranges: entry.ranges.map((item) => ({ low: map(item.low), high: map(item.high), condition: condition(item) })),
    visibleIf: entry.visibleIf.map(mapped),
  };
}

/** The help text without the indentation of its first line. */
export function helpOf(file: SourceFile, { helpStart, helpEnd }: Entry): string {
  const lines = file.text
    .slice(helpStart, helpEnd)
    .split("\n")
    .map((line) => line.trimEnd().replace(/^[ \t]+/, (indent) => " ".repeat(indentWidth(indent, 0, indent.length))));
  const margin = lines.find((line) => line !== "")?.search(/\S/) ?? 0;
  return lines
    .map((line) => line.slice(margin))
    .join("\n")
    .trim();
}

/** In columns, with a tab stop at every eighth. */
export function indentWidth(text: string, start: number, end: number): number {
  let width = 0;
  for (let at = start; at < end; at++) width = text.charCodeAt(at) === 9 ? (width & ~7) + 8 : width + 1;
  return width;
}
