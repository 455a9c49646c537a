import type { Finding } from "../rules/rule";
import type { Job } from "../text/job";
import type { Span } from "../text/source";
import { kernelFor } from "../workspace/kernel";
import { sysfsDocsOf } from "../workspace/kernelDocs";
import { type Derivation, type Host, Workspace } from "../workspace/workspace";
import { ask, isServed } from "./ask";
import { BoardReports } from "./boardReports";
import { withCaveats } from "./caveats";
import { CaptureReports } from "./captureReports";
import { CheckReports } from "./checkReports";
import { ConfigReports } from "./configReports";
import { rehearsalOf } from "./devicetree/rehearsal";
import { findingsOf, whyUnchecked } from "./findings";
import type { ChoicePoint, Completion, Hint, Hover, Lens, Link, OptionAction, OutlineItem } from "./language";
import { languages } from "./languages";
import { ReviewReports } from "./reviewReports";
import { SettingChecks } from "./settingChecks";
import { SimulationReports } from "./simulationReports";
import { AttributeLookUp } from "./sysfs/lookUp";
import { TimelineReports } from "./timelineReports";

/** The one door to the analysis for both front ends. */
export class Service {
  readonly captures = new CaptureReports();
  constructor(readonly workspace: Workspace) {}

  /** On the real disk, with nothing cached. */
  static start(host: Host): Service {
    return new Service(new Workspace(host));
  }

  get checks(): CheckReports {
    return new CheckReports(this.workspace);
  }

  get boards(): BoardReports {
    return new BoardReports(this.workspace);
  }

  get configs(): ConfigReports {
    return new ConfigReports(this.workspace);
  }

  get timelines(): TimelineReports {
    return new TimelineReports(this.workspace);
  }

  get simulations(): SimulationReports {
    return new SimulationReports(this.workspace);
  }

  get reviews(): ReviewReports {
    return new ReviewReports(this.workspace);
  }

  get settings(): SettingChecks {
    return new SettingChecks(this.workspace);
  }

  /** The sysfs attributes of the kernel that `path` belongs to. */
  attributes(path: string): AttributeLookUp {
    return new AttributeLookUp(sysfsDocsOf(this.workspace, kernelFor(this.workspace, path)));
  }

  /** Work like that of an edit to the file, whose results are thrown away. Nothing unless it is part of a board. */
  rehearsal(path: string): (() => Job<void>) | undefined {
    return this.serves(path) ? rehearsalOf(this.workspace, path) : undefined;
  }

  /** Whether any language has something to say about the file. */
  serves(path: string): boolean {
    return isServed(this.workspace, path);
  }

  /** Why the file's findings say nothing of its health. Nothing if it is checked. */
  whyUnchecked(path: string): string | undefined {
    return whyUnchecked(this.workspace, path);
  }

  /** With silencing comments and severity settings applied. Some may lie in files that this one includes. */
  findings(path: string): readonly Finding[] {
    return findingsOf(this.workspace, path);
  }

  hover(path: string, offset: number): Hover | undefined {
    const hovers = ask(this.workspace, path, (language, document) => {
      const hover = language.hover?.(document, offset);
      return hover && [hover];
    });
    const markdown = withCaveats(
      hovers.map((hover) => hover.markdown).join("\n\n---\n\n"),
      hovers.flatMap(({ caveats = [] }) => caveats),
    );
    return hovers[0] && { span: hovers[0].span, markdown };
  }

  hints(path: string): readonly Hint[] {
    return this.switchedOn(path, this.workspace.get(hintsByPath, path));
  }

  lenses(path: string): readonly Lens[] {
    const lenses = ask(this.workspace, path, (language, document) => language.lenses?.(document));
    return this.switchedOn(path, lenses);
  }

  definitions(path: string, offset: number): readonly Span[] {
    return ask(this.workspace, path, (language, document) => language.definitions?.(document, offset));
  }

  references(path: string, offset: number): readonly Span[] {
    return ask(this.workspace, path, (language, document) => language.references?.(document, offset));
  }

  completions(path: string, offset: number): readonly Completion[] {
    return ask(this.workspace, path, (language, document) => language.completions?.(document, offset));
  }

  actions(path: string, offset: number): readonly OptionAction[] {
    return ask(this.workspace, path, (language, document) => language.actions?.(document, offset));
  }

  outline(path: string): readonly OutlineItem[] {
    return ask(this.workspace, path, (language, document) => language.outline?.(document));
  }

  links(path: string): readonly Link[] {
    return ask(this.workspace, path, (language, document) => language.links?.(document));
  }

  choices(path: string): readonly ChoicePoint[] {
    return ask(this.workspace, path, (language, document) => language.choices?.(document));
  }

  describe(directory: string, name: string): string | undefined {
    for (const language of languages) {
      const markdown = language.describe?.(this.workspace, directory, name);
      if (markdown !== undefined) return markdown;
    }
    return undefined;
  }

  private switchedOn<T extends { kind: string }>(path: string, items: readonly T[]): readonly T[] {
    const { hints } = this.workspace.settingsFor(this.workspace.files.realPath(path));
    return items.filter(({ kind }) => hints?.[kind] !== false);
  }
}

const hintsByPath: Derivation<readonly Hint[]> = {
  keep: 4,
  compute: (workspace, path) => ask(workspace, path, (language, document) => language.hints?.(document)),
};
