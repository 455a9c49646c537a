import type { FormName } from "../syntax/forms";
import { holderOf, isTransitional, type KconfigModel, lineageOf, type MenuNode } from "./model";

/** The forms that show only in a whole entry, or in its place among the others. The parser notes the rest. */
export function formsOfEntry(model: KconfigModel, node: MenuNode): FormName[] {
  const { entry, symbol, choice } = node;
  const isPrompted = entry.prompts.length > 0;
  if (choice) return choice.definitions.some((one) => one.entry.prompts.length > 0) ? [] : ["promptlessChoice"];
  if (!symbol) return [];
  const forms: FormName[] = [];
  if (entry.flags.includes("menuconfig") && !isPrompted) forms.push("promptlessMenuconfig");
  if (entry.flags.includes("modules") && model.modules !== symbol) forms.push("secondModules");
  if (isTransitional(symbol) && hasProperties(node)) forms.push("transitionalWithMore");
  if (!symbol.choice) return forms;

  if (entry.defaults.length > 0) forms.push("memberDefault");
  const inside = symbol.definitions.filter((one) => holderOf(one)?.choice === symbol.choice);
  if (!inside.includes(node)) return isPrompted ? [...forms, "memberPromptOutside"] : forms;
  if (!isPrompted) forms.push("promptlessMember");
  else if (inside[0] !== node) forms.push("memberTwice");
  if (symbol.definitions.find((one) => one.entry.type)?.entry.type !== "bool") forms.push("memberNotBool");
  return forms;
}

function hasProperties(node: MenuNode): boolean {
  const { prompts, defaults, selections, ranges } = node.entry;
  const dependencies = lineageOf(node).flatMap(({ entry }) => entry.dependsOn);
  return [prompts, defaults, selections, ranges, dependencies].some((list) => list.length > 0);
}
