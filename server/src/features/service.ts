import { folded, together } from "../rules/folding";
import type { Platform } from "../platform/platform";
import { simulatedBoard } from "../platform/simulation/board";
import type { Finding, Fix } from "../rules/rule";
import { isSilenced, silencingFix } from "../rules/silencing";
import type { Job } from "../text/job";
import { messageOf, Refusal } from "../text/problem";
import type { Span } from "../text/source";
import { whatIfSystem } from "../workspace/whatIf";
import type { Derivation, Workspace } from "../workspace/workspace";
import { BoardReports } from "./boardReports";
import { withCaveats } from "./caveats";
import { CaptureReports } from "./captureReports";
import { ConfigReports } from "./configReports";
import { recognise } from "./fileKinds";
import type {
  ChoicePoint,
  Completion,
  Document,
  Hint,
  Hover,
  Language,
  Lens,
  Link,
  OptionAction,
  OutlineItem,
} from "./language";
import { languages } from "./languages";
import { otherProjectOf } from "./otherProjects";
import { type PlannedRun, type SimulationReport, simulationReport, type SimulationSubject } from "./simulation/report";
import { TimelineReports } from "./timelineReports";

export const UNKNOWN_KIND = "it is not a device tree, kernel config, command line or sysfs script";

/** The one door to the analysis for both front ends. A language that throws costs only its own answer. */
export class Service {
  readonly captures = new CaptureReports();
  constructor(readonly workspace: Workspace) {}

  get boards(): BoardReports {
    return new BoardReports(this.workspace);
  }

  get configs(): ConfigReports {
    return new ConfigReports(this.workspace);
  }

  get timelines(): TimelineReports {
    return new TimelineReports(this.workspace);
  }

  /** Whether any language has something to say about the file. */
  serves(path: string): boolean {
    return ask(this.workspace, path, () => [true]).length > 0;
  }

  /** Why the file's findings say nothing of its health. Nothing if it is checked. */
  whyUnchecked(path: string): string | undefined {
    const file = this.workspace.files.read(path);
    if (!file) return `it ${this.workspace.files.whyUnreadable(path)}`;
    const otherProject = otherProjectOf(this.workspace, file);
    if (otherProject !== undefined) return `it belongs to ${otherProject}, not to Linux`;
    const reasons = ask(this.workspace, path, (language, document) =>
      language.findings ? [language.whyUnchecked?.(document)] : [],
    );
    return reasons.length === 0 ? UNKNOWN_KIND : reasons.find((reason) => reason !== undefined);
  }

  /** With silencing comments and severity settings applied. Some may lie in files that this one includes. */
  findings(path: string): readonly Finding[] {
    return this.workspace.get(findingsByPath, path);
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

  /** The platform that was read from `path`, with the config and the command line that it boots with. */
  simulationSubject(path: string, platform: Platform): SimulationSubject {
    return { board: simulatedBoard(platform, whatIfSystem(this.workspace, path)), platform };
  }

  simulate(subject: SimulationSubject, plan: readonly PlannedRun[]): Job<SimulationReport> {
    return simulationReport(this.workspace, subject, plan);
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

const findingsByPath: Derivation<readonly Finding[]> = {
  keep: 8,
  compute: (workspace, path) =>
    ask(workspace, path, (language, document) => {
      const { rules } = workspace.settingsFor(document.file.path);
      const shown = (language.findings?.(document) ?? []).flatMap((finding) => {
        const severity = rules?.[finding.code] ?? finding.severity;
        return severity === "off" || isSilenced(finding) ? [] : [{ ...finding, severity }];
      });
      return folded(shown).map(({ members, ...finding }) => {
        const silence = ({ span, code }: Finding): Fix[] => {
          const { comment } = language;
          const style = typeof comment === "function" ? comment(document, span) : comment;
          return style ? [silencingFix(span, code, style)] : [];
        };
        const title = `Silence ${finding.code} at these ${members.length} places`;
        return { ...finding, fixes: () => [...(finding.fixes?.() ?? []), ...together(title, members.map(silence))] };
      });
    }),
};

function ask<T>(
  workspace: Workspace,
  path: string,
  question: (language: Language, document: Document) => readonly T[] | undefined,
): T[] {
  const file = workspace.files.read(path);
  if (!file || recognise(file).kinds.length === 0 || otherProjectOf(workspace, file) !== undefined) return [];
  const document = { workspace, file };
  return languages.flatMap((language) => {
    try {
      return (language.accepts(document) ? question(language, document) : undefined) ?? [];
    } catch (error) {
      workspace.host.logFailure(error instanceof Refusal ? error.message : `${path}: ${messageOf(error)}`);
      return [];
    }
  });
}
