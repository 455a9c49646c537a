import { roleOf } from "../kconfig/config/kinds";
import { resultingValues, writeConfig } from "../kconfig/evaluate/result";
import { abridged } from "../kconfig/explain/requirements";
import type { KernelConfig } from "../kconfig/kernelConfig";
import { Refusal } from "../text/problem";
import { counted, listed } from "../text/units";
import { configAt, mergedConfig } from "../workspace/kconfig/configs";
import { configFileAt, configPathFor } from "../workspace/kconfig/finding";
import type { Workspace } from "../workspace/workspace";
import { type ConfigDiff, diffConfigs } from "./config/configDiff";
import { type Asker, evaluated, type EvaluatedConfig, refuseUnlessConfig } from "./config/evaluated";
import { PowerView } from "./config/powerView";
import { type Answer, answerAbout } from "./config/why";
import { otherProjectOf } from "./otherProjects";

/** A report, and what casts doubt on it. */
export type Doubted<Report> = Report & { readonly doubts: readonly string[] };

export interface WrittenConfig {
  readonly kernelRelease: string;
  readonly arch: string;
  /** Each option that gets a line. `null` is unknown. */
  readonly symbols: Readonly<Record<string, string | null>>;
  /** The `.config` itself. */
  readonly text: string;
}

/** `Service`'s reports on kernel configs. Each throws a `Refusal` for a file that it cannot use. */
export class ConfigReports {
  constructor(private readonly workspace: Workspace) {}

  /** By its name, or else by its lines, since a saved copy may have any name. */
  isConfig(path: string): boolean {
    const config = configFileAt(this.workspace, path);
    return config !== undefined && (roleOf(config.file) !== undefined || config.lines.length > config.strays.length);
  }

  /** What the kernel would write for the files, merged in order. */
  written(paths: readonly string[], asker: Asker): Doubted<WrittenConfig> {
    const { evaluation, doubts } = this.merged(paths, asker);
    const values = [...resultingValues(evaluation)];
    const unknown = values.flatMap(([{ name }, value]) => (value === undefined ? [name] : []));
    const advice = this.workspace.settingsFor(asker.directory).probe ? "" : " Pass --probe to ask it.";
    const count = counted(unknown.length, "value depends", "values depend");
    return {
      kernelRelease: evaluation.model.release,
      arch: evaluation.model.arch,
      symbols: Object.fromEntries(values.map(([{ name }, value]) => [name, value ?? null])),
      text: writeConfig(evaluation),
      doubts:
        unknown.length === 0
          ? doubts
          : [...doubts, `${count} on the toolchain: ${listed(abridged(unknown, 6))}.${advice}`],
    };
  }

  /** About an option or a feature, in the config in force. `value` is the one that is wanted. */
  why(name: string, value: string | undefined, asker: Asker): Doubted<Answer> {
    const path = configPathFor(this.workspace, asker.directory);
    if (path === undefined) throw new Refusal("No .config was found. Name one with --config.");
    const config = this.merged([path], asker);
    const answer = answerAbout(this.workspace, config, name, value);
    return { ...answer, doubts: [...config.doubts, ...(answer.notes ?? [])] };
  }

  /** A fragment is compared as it lies on its base. */
  diff(first: string, second: string, asker: Asker): Doubted<ConfigDiff> {
    const { workspace } = this;
    const doubts = new Set<string>();
    const open = (path: string): KernelConfig => {
      refuseUnlessConfig(workspace, path, asker);
      const config = configAt(workspace, path);
      if (!config || config.isForeign)
        throw new Refusal(`${asker.showPath(path)} does not seem to be for this kernel tree.`);
      if (config.evaluation && !config.isPartial)
        for (const doubt of evaluated(workspace, config, asker).doubts) doubts.add(doubt);
      return config;
    };
    return { ...diffConfigs(open(first), open(second)), doubts: [...doubts] };
  }

  /** The config that the power view shows for a file: the file itself, or the config in force for it. */
  configOf(path: string): string | undefined {
    const { workspace } = this;
    const file = workspace.files.read(path);
    if (!file || otherProjectOf(workspace, file) !== undefined) return undefined;
    return roleOf(file) ? file.path : configPathFor(workspace, file.path);
  }

  view(path: string): PowerView | undefined {
    const config = configAt(this.workspace, path);
    return config && !config.isForeign ? new PowerView(this.workspace, config) : undefined;
  }

  private merged(paths: readonly string[], asker: Asker): EvaluatedConfig {
    for (const path of paths) refuseUnlessConfig(this.workspace, path, asker);
    return evaluated(this.workspace, mergedConfig(this.workspace, paths, asker.directory), asker);
  }
}
