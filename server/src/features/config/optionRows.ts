/** One option, menu or choice as a row of the power view. */
import { formatValue } from "../../kconfig/config/values";
import { Evaluation } from "../../kconfig/evaluate/evaluation";
import { savedValue } from "../../kconfig/evaluate/saved";
import { FixedSymbols } from "../../kconfig/evaluate/toolchain";
import { levelOf, N } from "../../kconfig/evaluate/truth";
import type { Wishes } from "../../kconfig/evaluate/wishes";
import { activeSelectors } from "../../kconfig/explain/reason";
import { valueIfSet } from "../../kconfig/explain/solve";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { menuTreeOf, promptOfNode } from "../../kconfig/model/menus";
import { hasPrompt, isLogic, type KconfigSymbol, type MenuNode, promptOf } from "../../kconfig/model/model";
import type { SymbolType } from "../../kconfig/syntax/tree";

export type OptionState = "set" | "default" | "selected" | "blocked" | "unknown";

export interface OptionValue {
  /** Without `CONFIG_`. */
  readonly name: string;
  readonly prompt: string | undefined;
  readonly type: SymbolType | undefined;
  /** Nothing if it is unknown, or is a number or a string that gets no line. */
  readonly value: string | undefined;
  readonly state: OptionState;
}

export interface ViewRow {
  /** The same after an edit. The row's children are asked for under it. */
  readonly id: string;
  readonly kind: "section" | "board" | "feature" | "menu" | "choice" | "option";
  readonly label: string;
  readonly description: string;
  readonly hasChildren: boolean;
  /** Its children are shown at first. */
  readonly isOpen?: boolean;
  readonly option?: OptionValue;
  /** Of a choice. */
  readonly members?: readonly OptionValue[];
  readonly feature?: {
    readonly id: string;
    readonly isOn: boolean | undefined;
    readonly lacksOptions: boolean;
    readonly explanation: string;
  };
  /** Of the board's row: the key of its choice point. */
  readonly choiceKey?: string;
}

export class OptionRows {
  /** Knows only what no config can change, and whether COMPILE_TEST is off. */
  private readonly anyConfig: Evaluation;

  constructor(
    private readonly config: KernelConfig,
    private readonly evaluation: Evaluation,
  ) {
    const fixed = new FixedSymbols(evaluation.model);
    // A fixed symbol has no prompt, so its line is ignored. Having one only keeps it from being unknown.
    const wishes: Wishes = (symbol) =>
      (symbol.name === "COMPILE_TEST" ? !config.isOn(symbol.name) : fixed.has(symbol))
        ? { value: "n", order: 0, earlier: undefined }
        : undefined;
    this.anyConfig = new Evaluation(evaluation.model, {
      ...evaluation.input,
      wishes,
      isPartial: true,
      isForAnyArch: false,
    });
  }

  /** Leaves out what only other architectures can have. */
  rowsOf(nodes: readonly MenuNode[], scope: string): ViewRow[] {
    return nodes.filter((node) => this.isShown(node)).map((node) => this.rowOf(node, scope));
  }

  childrenOf(node: MenuNode): readonly MenuNode[] {
    return menuTreeOf(this.evaluation.model).children.get(node) ?? [];
  }

  valueOf(symbol: KconfigSymbol): OptionValue {
    const { name, type } = symbol;
    return {
      name,
      type,
      prompt: promptOf(symbol),
      value: valueIfSet(this.evaluation, symbol),
      state: this.stateOf(symbol),
    };
  }

  private isShown(node: MenuNode): boolean {
    if (node.entry.kind === "menu") return this.childrenOf(node).some((child) => this.isShown(child));
    return (
      this.anyConfig.depends(node) !== N || (node.symbol !== undefined && this.config.isOn(node.symbol.name) === true)
    );
  }

  private rowOf(node: MenuNode, scope: string): ViewRow {
    const { symbol, choice } = node;
    const hasChildren = this.childrenOf(node).some((child) => this.isShown(child));
    const row = { id: `${scope}/${node.index}`, label: promptOfNode(node), hasChildren };
    if (symbol) {
      const option = this.valueOf(symbol);
      return { ...row, kind: "option", option, description: describeOption(option) };
    }
    if (!choice) return { ...row, kind: "menu", description: "" };
    const shown = choice.members.filter(({ definitions }) => definitions.some((one) => this.isShown(one)));
    const members = shown.map((member) => this.valueOf(member));
    const pick = members.find(({ value }) => value === "y");
    const isBlocked = members.every(({ state }) => state === "blocked");
    return { ...row, kind: "choice", members, description: pick?.prompt ?? (isBlocked ? "blocked" : "") };
  }

  private stateOf(symbol: KconfigSymbol): OptionState {
    const { config, evaluation } = this;
    const value = evaluation.value(symbol);
    if (value === undefined) return "unknown";
    const isOn = isLogic(symbol) ? value !== "n" : evaluation.hasText(symbol);
    const canBeSelected = isOn && isLogic(symbol) && !symbol.choice;
    if (canBeSelected && activeSelectors(evaluation, symbol, false, levelOf(value)).length > 0) return "selected";
    if (evaluation.visibility(symbol) === N) return isOn || !hasPrompt(symbol) ? "default" : "blocked";
    const asked = evaluation.input.wishes(symbol)?.value;
    // A whole config has a line for everything, so there "set" is what differs from the default.
    const isWritten = (config.role === "whole" || !config.own.byName.has(symbol.name)) && asked !== undefined;
    if (isWritten) return savedValue(evaluation, symbol) === undefined ? "default" : "set";
    return asked === undefined ? "default" : "set";
  }
}

/** "y · selected · CPU_FREQ". */
export function describeOption({ name, type, value, state }: OptionValue): string {
  return [...(value === undefined ? [] : [formatValue(type, value)]), state, name].join(" · ");
}
