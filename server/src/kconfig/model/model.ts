/** A tree's Kconfig files, linked for one architecture. Nothing here depends on a config. */
import { type KernelProfile, profileOf } from "../../profile/profile";
import type { KernelVersion } from "../../text/kernelVersion";
import type { SourceFile, Span } from "../../text/source";
import type { Expression, Operand } from "../syntax/expression";
import type { Entry, KconfigFile, KconfigProblem, SymbolType } from "../syntax/tree";

/** An entry in its place in the menu tree, with its macros expanded. */
export interface MenuNode {
  readonly index: number;
  readonly entry: Entry;
  readonly file: SourceFile;
  readonly parent: MenuNode | undefined;
  readonly symbol: KconfigSymbol | undefined;
  /** The choice that this node opens. */
  readonly choice: Choice | undefined;
}

/** A `select` or `imply`, seen from its target. */
export interface Selector {
  readonly symbol: KconfigSymbol;
  readonly node: MenuNode;
  readonly condition: Expression | undefined;
  readonly target: Operand;
  readonly isWeak: boolean;
}

export interface KconfigSymbol {
  readonly index: number;
  /** Without `CONFIG_`. */
  readonly name: string;
  type: SymbolType | undefined;
  readonly definitions: MenuNode[];
  readonly selectors: Selector[];
  /** The choice that it is a member of. */
  choice: Choice | undefined;
}

export interface Choice {
  readonly definitions: MenuNode[];
  readonly members: KconfigSymbol[];
}

export interface Dialect extends KernelProfile {
  /** `savedefconfig` compares a number with its default after bringing that into range. */
  readonly clampsSavedDefaults: boolean;
}

/** Two changes are still reaching the stable series, so the tree's `scripts/kconfig/symbol.c` is asked for them. */
export function dialectOf(version: KernelVersion, symbolSource: string): Dialect {
  const kernel = profileOf(version);
  return {
    ...kernel,
    numbersStartAtZero: kernel.numbersStartAtZero || symbolSource.includes('"0x0"'),
    clampsSavedDefaults: symbolSource.includes("sym_get_near_range_bound"),
  };
}

/** One step of a dependency loop: the value of `from` needs that of `to`, by what is written at `span`. */
export interface LoopStep {
  readonly from: KconfigSymbol;
  readonly to: KconfigSymbol;
  readonly verb: "depends on" | "is selected by" | "is implied by";
  readonly span: Span;
}

export type Loop = readonly LoopStep[];

export interface KconfigModel {
  /** As given to make in `ARCH=`. */
  readonly arch: string;
  /** `KERNELVERSION`. */
  readonly release: string;
  readonly dialect: Dialect;
  readonly title: string;
  readonly symbols: ReadonlyMap<string, KconfigSymbol>;
  /** By `index`, which is the order of their first definitions. */
  readonly symbolList: readonly KconfigSymbol[];
  /** In the order of the menus. */
  readonly nodes: readonly MenuNode[];
  /** The symbol that allows m. */
  readonly modules: KconfigSymbol | undefined;
  /** By path. */
  readonly files: ReadonlyMap<string, KconfigFile>;
  /** Those of linking; each file has its own too. */
  readonly problems: readonly KconfigProblem[];
  /** False if a file could not be read, so that a name which seems undefined may not be. */
  readonly isComplete: boolean;
  /** Found on first use. */
  loops(): readonly Loop[];
}

export function isLogic({ type }: KconfigSymbol): boolean {
  return type === "bool" || type === "tristate";
}

export function hasPrompt({ definitions }: KconfigSymbol): boolean {
  return definitions.some(({ entry }) => entry.prompts.length > 0);
}

export function promptOf({ definitions }: KconfigSymbol | Choice): string | undefined {
  return definitions.find(({ entry }) => entry.prompts.length > 0)?.entry.prompts[0]?.text.name;
}

/** Such a symbol is read from a config, for the sake of the one that replaced it, but never written. */
export function isTransitional({ definitions }: KconfigSymbol): boolean {
  return definitions.some(({ entry }) => entry.flags.includes("transitional"));
}

export function nameSpanOf({ file, entry }: Pick<MenuNode, "file" | "entry">): Span {
  const { start, end } = entry.name ?? { start: entry.start, end: entry.start + entry.kind.length };
  return file.span(start, end);
}

export function spanOfSelector({ node, target }: Selector): Span {
  return node.file.span(target.start, target.end);
}

/** The node and those around it, the innermost first. */
export function lineageOf(node: MenuNode): MenuNode[] {
  const nodes: MenuNode[] = [];
  for (let at: MenuNode | undefined = node; at; at = at.parent) nodes.push(at);
  return nodes;
}

/** The choice or menu that holds the node, through any `if` blocks. */
export function holderOf({ parent }: MenuNode): MenuNode | undefined {
  return parent?.entry.kind === "if" ? holderOf(parent) : parent;
}

/** The definitions whose dependencies count as the symbol's. The kernel leaves out those that have none. */
export function dependentDefinitions({ definitions }: KconfigSymbol): MenuNode[] {
  return definitions.filter((node) => lineageOf(node).some(({ entry }) => entry.dependsOn.length > 0));
}
