/** The power view of one config: its rows, a search of all options, and the edits that change a value. */
import { basename } from "node:path";
import { formatLine } from "../../kconfig/config/values";
import { configEdits } from "../../kconfig/edit/configEdits";
import type { Evaluation } from "../../kconfig/evaluate/evaluation";
import { nearestDefinition } from "../../kconfig/explain/requirements";
import { sideEffectsOf } from "../../kconfig/explain/solve";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { menuPathOf } from "../../kconfig/model/menus";
import { hasPrompt, type KconfigSymbol, nameSpanOf, promptOf } from "../../kconfig/model/model";
import type { Edit } from "../../rules/rule";
import { formatKernelVersion } from "../../text/kernelVersion";
import { Refusal } from "../../text/problem";
import type { Span } from "../../text/source";
import { boardChoiceKey } from "../../workspace/boards";
import { kconfigRootFor } from "../../workspace/kconfig/trees";
import type { Workspace } from "../../workspace/workspace";
import { builtInMarkdown } from "../kconfig/builtInHover";
import { scopeOn } from "../kconfig/scope";
import { symbolMarkdown } from "../kconfig/symbolHover";
import { describeOption, OptionRows, type OptionValue, type ViewRow } from "./optionRows";
import { ConfigFeatures, POWER_FEATURES } from "./powerFeatures";
import { entriesOf, isPowerOption, SECTIONS } from "./sections";
import { answerAbout, describeEffect } from "./why";

const FEATURES = "features";
const MAX_MATCHES = 100;

export interface ViewPage {
  readonly rows: readonly ViewRow[];
  /** What limits the view, as sentences. */
  readonly message: string;
}

export interface Match extends OptionValue {
  readonly description: string;
  /** The menus that lead to it. */
  readonly path: string;
}

/** A name, and what happens to it. */
export type PlanItem = readonly [label: string, description: string];

export interface EditPlan<E = Edit> {
  readonly isDoubtful: boolean;
  /** The options that it sets, each as a config's line with its prompt. */
  readonly settings: readonly PlanItem[];
  readonly sideEffects: readonly PlanItem[];
  /** Whether it changes any option with a prompt besides the one that was asked for. */
  readonly reachesFurther: boolean;
  readonly edits: readonly E[];
}

export interface EditPlans<E = Edit> {
  /** The smallest first. None if nothing needs to change, or nothing can. */
  readonly plans: readonly EditPlan<E>[];
  /** Why the value cannot be had, as clauses. */
  readonly blockers: readonly string[];
}

export class PowerView {
  private readonly anchor: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly config: KernelConfig,
  ) {
    const paths = [...config.bases, config.own].map(({ file }) => file.path);
    this.anchor = paths.find((path) => kconfigRootFor(workspace, path) !== undefined) ?? config.own.file.path;
  }

  /** The rows under the one with this id, or the topmost. */
  page(id?: string): ViewPage {
    return {
      rows: id === FEATURES ? this.featureRows() : this.menuRows(id),
      message: id === undefined ? this.limits().join(" ") : "",
    };
  }

  /** Options whose name or prompt holds every word, hidden ones too. The nearest names come first. */
  search(query: string): Match[] {
    const { evaluation } = this.config;
    const words = query
      .toUpperCase()
      .replace(/\bCONFIG_/g, "")
      .split(/\s+/)
      .filter(Boolean);
    if (!evaluation || words.length === 0) return [];
    const whole = words.join("_");
    const found = evaluation.model.symbolList.flatMap((symbol) => {
      const name = symbol.name.toUpperCase();
      const text = `${name} ${promptOf(symbol)?.toUpperCase() ?? ""}`;
      if (!words.every((word) => text.includes(word))) return [];
      const nearness = name === whole ? 0 : name.startsWith(whole) ? 2 : name.includes(whole) ? 3 : 4;
      return [{ symbol, rank: nearness - (isPowerOption(symbol.name, symbol) ? 1.5 : 0) }];
    });
    const rows = new OptionRows(this.config, evaluation);
    return found
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_MATCHES)
      .map(({ symbol }) => {
        const option = rows.valueOf(symbol);
        const node = nearestDefinition(evaluation, symbol);
        return {
          ...option,
          description: describeOption(option),
          path: node ? menuPathOf(evaluation.model, node).join(" → ") : "",
        };
      });
  }

  /** The hover of an option. */
  describe(name: string): string | undefined {
    const { workspace, config } = this;
    const scope = config.evaluation && scopeOn(workspace, this.anchor, config.arch.name, config);
    return scope ? symbolMarkdown(scope, name) : builtInMarkdown(name, config);
  }

  /** The option's line in the file itself, and its definition. */
  placesOf(name: string): { line?: Span; definition?: Span } {
    const { evaluation, own } = this.config;
    const symbol = evaluation?.model.symbols.get(name);
    const node = evaluation && symbol && nearestDefinition(evaluation, symbol);
    return { line: own.byName.has(name) ? this.config.spanOf(name) : undefined, definition: node && nameSpanOf(node) };
  }

  /** `name` is an option or a feature. Throws a `Refusal` for a value that does not suit it. */
  plansFor(name: string, value: string): EditPlans {
    const { workspace, config } = this;
    const { evaluation } = config;
    const root = kconfigRootFor(workspace, this.anchor);
    if (!evaluation || root === undefined) throw new Refusal("Changing an option needs a kernel tree.");
    const { symbol, solutions, blockers } = answerAbout(
      workspace,
      { config, evaluation, root, doubts: [] },
      name,
      value,
    );
    const plans = solutions
      .filter(({ changes }) => changes.size > 0)
      .map((solution): EditPlan => {
        const isNear = (other: KconfigSymbol): boolean =>
          other === symbol || (other.choice !== undefined && other.choice === symbol?.choice);
        const effects = sideEffectsOf(evaluation, solution, symbol).sort(
          (a, b) => Number(hasPrompt(b.symbol)) - Number(hasPrompt(a.symbol)),
        );
        return {
          isDoubtful: solution.isDoubtful,
          settings: [...solution.changes].map(([one, to]) => [formatLine(one, to), promptOf(one) ?? ""]),
          sideEffects: effects.map((effect) => [
            `${effect.symbol.name}: ${describeEffect(effect, "→")}`,
            promptOf(effect.symbol) ?? "",
          ]),
          reachesFurther: [...solution.changes.keys(), ...effects.map((effect) => effect.symbol)].some(
            (one) => hasPrompt(one) && !isNear(one),
          ),
          edits: configEdits(config, { ...solution, before: evaluation }),
        };
      });
    return { plans, blockers };
  }

  private featureRows(): ViewRow[] {
    const features = new ConfigFeatures(this.workspace, this.config);
    const board: ViewRow = {
      id: "board",
      kind: "board",
      label: `Board: ${features.board?.name ?? "none"}`,
      description: features.notes[0] ?? (features.board ? "" : "choose one to check its drivers"),
      hasChildren: false,
      choiceKey: boardChoiceKey(this.config.own.file.path),
    };
    const rows = POWER_FEATURES.map((feature): ViewRow => {
      const { isOn, reason, summary = reason, missing } = features.stateOf(feature);
      const lacksOptions = this.config.evaluation !== undefined && (missing.length > 0 || isOn === undefined);
      const state = isOn === undefined ? "unknown" : isOn ? "on" : "off";
      const row = {
        id: `feature/${feature.id}`,
        label: feature.title,
        description: `${state}: ${summary}`,
        hasChildren: false,
      };
      return {
        ...row,
        kind: "feature",
        feature: { id: feature.id, isOn, lacksOptions, explanation: `${feature.title} is ${state} because ${reason}.` },
      };
    });
    return [...rows, board];
  }

  private menuRows(id: string | undefined): ViewRow[] {
    const { evaluation } = this.config;
    if (id === undefined)
      return [
        { ...sectionRow(FEATURES, "Features"), description: basename(this.config.own.file.path), isOpen: true },
        ...(evaluation ? this.sectionRows(evaluation) : []),
      ];
    const [scope = "", index] = id.split("/");
    const section = SECTIONS[Number(scope)];
    if (!evaluation || !section) return [];
    const rows = new OptionRows(this.config, evaluation);
    const node = evaluation.model.nodes[Number(index)];
    if (node) return rows.rowsOf(rows.childrenOf(node), scope);
    // The first is usually the subsystem's own switch, with all the rest under it.
    return rows.rowsOf(entriesOf(evaluation.model, section), scope).map((row, at) => ({ ...row, isOpen: at === 0 }));
  }

  private sectionRows({ model }: Evaluation): ViewRow[] {
    return SECTIONS.flatMap((section, at) =>
      entriesOf(model, section).length > 0 ? [sectionRow(String(at), section.title)] : [],
    );
  }

  private limits(): string[] {
    const { evaluation, doubt, version, isPartial, own } = this.config;
    if (!evaluation) return ['Run "kwatt: Pick Kernel Tree" to browse and change the options.'];
    return [
      ...(doubt === "version" && version
        ? [
            `${basename(own.file.path)} is for Linux ${formatKernelVersion(version)}. These are the values that it gets on ${evaluation.model.release}.`,
          ]
        : []),
      ...(isPartial ? ["This fragment has no complete base, so the options that it does not set are unknown."] : []),
    ];
  }
}

function sectionRow(id: string, label: string): ViewRow {
  return { id, kind: "section", label, description: "", hasChildren: true };
}
