/** The `.config` that the kernel would write. */
import { formatLine } from "../config/values";
import { isLogic, type KconfigSymbol, type MenuNode } from "../model/model";
import type { Expression } from "../syntax/expression";
import type { Evaluation } from "./evaluation";
import { pullOn } from "./logicValue";
import { least } from "./truth";

const MENU_END = "# end of ";

/** The symbols that get a line, in order. One whose value is unknown is listed, since it may get one. */
export function resultingValues(evaluation: Evaluation): Map<KconfigSymbol, string | undefined> {
  const values = new Map<KconfigSymbol, string | undefined>();
  for (const symbol of evaluation.model.symbols.values()) {
    if (isWritten(evaluation, symbol)) values.set(symbol, evaluation.value(symbol));
  }
  return values;
}

/** A symbol whose value is unknown keeps the line that was asked for, so that the kernel can still grant it. */
export function writeConfig(evaluation: Evaluation): string {
  const { nodes, title } = evaluation.model;
  const pending = resultingValues(evaluation);
  const lines = ["#", "# Automatically generated file; DO NOT EDIT.", `# ${title}`, "#"];
  const openMenus: MenuNode[] = [];
  const closeMenusOutside = (node: MenuNode | undefined): void => {
    for (let menu = openMenus.at(-1); menu && !isInside(node, menu); menu = openMenus.at(-1)) {
      lines.push(MENU_END + headingOf(menu));
      openMenus.pop();
    }
  };
  for (const node of nodes) {
    closeMenusOutside(node);
    const { symbol, entry } = node;
    if (symbol && pending.has(symbol)) {
      const value = pending.get(symbol) ?? evaluation.input.wishes(symbol)?.value;
      pending.delete(symbol);
      if (value === undefined) continue;
      if (lines.at(-1)?.startsWith(MENU_END)) lines.push("");
      lines.push(formatLine(symbol, value));
    } else if ((entry.kind === "menu" || entry.kind === "comment") && isShown(evaluation, node)) {
      lines.push("", "#", `# ${headingOf(node)}`, "#");
      if (entry.kind === "menu") openMenus.push(node);
    }
  }
  closeMenusOutside(undefined);
  return `${lines.join("\n")}\n`;
}

export function isWritten(evaluation: Evaluation, symbol: KconfigSymbol): boolean {
  const flags = symbol.definitions.flatMap(({ entry }) => entry.flags);
  if (!symbol.type || flags.includes("unwritten") || flags.includes("transitional")) return false;
  const value = evaluation.value(symbol);
  if (value === undefined) return true;
  if (!isLogic(symbol)) return evaluation.hasText(symbol);
  if (value !== "n" || least(evaluation.visibility(symbol)) > 0) return true;
  return !symbol.choice && least(pullOn(evaluation, symbol, true)) > 0;
}

function isShown(evaluation: Evaluation, node: MenuNode): boolean {
  // For the heading, unlike for the prompts under it, m holds even when modules are off.
  const holds = (condition: Expression): boolean => least(evaluation.test(condition, false)) > 0;
  return least(evaluation.depends(node)) > 0 && node.entry.visibleIf.every(holds);
}

function isInside(node: MenuNode | undefined, menu: MenuNode): boolean {
  let at = node;
  while (at && at !== menu) at = at.parent;
  return at !== undefined;
}

function headingOf({ entry }: MenuNode): string {
  return entry.prompts[0]?.text.name.trimStart() ?? "";
}
