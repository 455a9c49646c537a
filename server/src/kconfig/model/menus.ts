/** The menus as menuconfig shows them: an option that depends on the one before it goes under that one. */
import { append } from "../../text/collections";
import { conjunctsOf, type Expression } from "../syntax/expression";
import type { KconfigModel, MenuNode } from "./model";

/** Only entries with a prompt are in it, and no comments. */
export interface MenuTree {
  readonly parents: ReadonlyMap<MenuNode, MenuNode | undefined>;
  /** Under `undefined`, the main menu's. */
  readonly children: ReadonlyMap<MenuNode | undefined, readonly MenuNode[]>;
}

const trees = new WeakMap<KconfigModel, MenuTree>();

export function menuTreeOf(model: KconfigModel): MenuTree {
  let tree = trees.get(model);
  if (!tree) trees.set(model, (tree = built(model)));
  return tree;
}

/** The prompts of the menus that lead to the entry, the outermost first. */
export function menuPathOf(model: KconfigModel, node: MenuNode): string[] {
  const { parents } = menuTreeOf(model);
  const path: string[] = [];
  for (let menu = parents.get(node); menu; menu = parents.get(menu)) path.unshift(promptOfNode(menu));
  return path;
}

export function promptOfNode({ entry }: MenuNode): string {
  return entry.prompts.at(-1)?.text.name.trim() ?? "";
}

function built({ nodes }: KconfigModel): MenuTree {
  const parents = new Map<MenuNode, MenuNode | undefined>();
  const children = new Map<MenuNode | undefined, MenuNode[]>();
  /** For every node, the nearest one above it that has a prompt. */
  const above = new Map<MenuNode, MenuNode | undefined>();
  /** In each block, the run of options that the next entry may go under, the outermost first. */
  const runs = new Map<MenuNode | undefined, MenuNode[]>();
  for (const node of nodes) {
    const run = runs.get(node.parent) ?? [];
    runs.set(node.parent, run);
    run.length = run.findLastIndex((option) => needs(node, option)) + 1;
    const owner = run.at(-1) ?? node.parent;
    const parent = owner && (parents.has(owner) ? owner : above.get(owner));
    above.set(node, parent);
    if (node.symbol && !node.symbol.choice) run.push(node);
    if (node.entry.prompts.length === 0 || node.entry.kind === "comment") continue;
    parents.set(node, parent);
    append(children, parent, node);
  }
  return { parents, children };
}

function needs({ entry }: MenuNode, { symbol }: MenuNode): boolean {
  const isOn = (term: Expression): boolean =>
    term.kind === "compare"
      ? term.left.name === symbol?.name && (term.relation === "=") === (term.right.name !== "n")
      : term.kind === "symbol" && term.name === symbol?.name;
  return [...entry.dependsOn, ...entry.prompts.flatMap(({ condition }) => condition ?? [])]
    .flatMap(conjunctsOf)
    .some(isOn);
}
