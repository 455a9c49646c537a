import type { KernelVersion } from "../text/kernelVersion";
import type { Span } from "../text/source";
import { type ConfigFile, type ConfigLine, spanOfLine } from "./config/configFile";
import { sharedEnds } from "./config/edit";
import type { ConfigRole } from "./config/kinds";
import { readUntypedValue } from "./config/values";
import { Evaluation } from "./evaluate/evaluation";
import { isGenerated, ToolchainRecord } from "./evaluate/toolchain";
import { type Changes, type ResolvedConfig, type Wishes, wishesOf, withChanges } from "./evaluate/wishes";
import type { KconfigModel, KconfigSymbol } from "./model/model";

export interface Architecture {
  /** As make takes it in `ARCH=`. */
  readonly name: string;
  /** Nothing said so. It is the likeliest. */
  readonly isGuess: boolean;
  /** Another is just as likely. */
  readonly isOpen?: boolean;
}

/**
 * Why the tree's Kconfig may not be the one that the config is for: the file names another version, has options that
 * the tree lacks, shows no architecture, or is from a build system that has kernels of its own.
 */
export type Doubt = "version" | "patched" | "architecture" | "Buildroot" | "Fedora" | "OpenWrt";

/** A config in force that a fragment contradicts. */
export interface RejectedBase {
  readonly path: string;
  /** A clause about the base. */
  readonly objection: string;
}

export interface ConfigParts {
  /** The file that is being judged, and that fixes go into. */
  readonly own: ConfigFile;
  /** What it is merged on top of, the lowest first. */
  readonly bases: readonly ConfigFile[];
  /** Of the lowest file. */
  readonly role: ConfigRole;
  readonly arch: Architecture;
  /** Nothing with no tree, and while the tree is loading. */
  readonly model: KconfigModel | undefined;
  /** A config that the kernel wrote with the same toolchain. */
  readonly record: ConfigFile | undefined;
  /** It seems to configure something else, such as U-Boot or Zephyr. */
  readonly isForeign: boolean;
  /** That of the file, or else of the tree or the setting. Nothing if it is unknown. */
  readonly version?: KernelVersion;
  readonly doubt?: Doubt;
  readonly rejectedBase?: RejectedBase;
  /** Made on top of the files. */
  readonly changes?: Changes;
}

/** A config, and what the kernel's build will make of it. */
export class KernelConfig {
  readonly own: ConfigFile;
  readonly bases: readonly ConfigFile[];
  readonly arch: Architecture;
  /** Of the file itself. */
  readonly role: ConfigRole;
  readonly version: KernelVersion | undefined;
  readonly doubt: Doubt | undefined;
  readonly rejectedBase: RejectedBase | undefined;
  /** A fragment with no base, or with only some of its layers. */
  readonly isPartial: boolean;
  readonly isForeign: boolean;
  readonly evaluation: Evaluation | undefined;
  private readonly indices: ResolvedConfig["indices"] = [];
  private readonly resolvedBases: readonly ResolvedConfig[] = [];

  /** With the config as it was before an edit, only what the edit affects is worked out again. */
  constructor(
    private readonly parts: ConfigParts,
    before?: KernelConfig,
  ) {
    const { own, bases, role, arch, model, record, isForeign } = parts;
    this.role = bases.length > 0 ? "fragment" : role;
    this.version = parts.version;
    this.doubt = parts.doubt;
    this.rejectedBase = parts.rejectedBase;
    this.own = own;
    this.bases = bases;
    this.arch = arch;
    this.isForeign = isForeign;
    this.isPartial = role === "fragment";
    if (!model) return;

    const indicesOf = (lines: readonly ConfigLine[]): number[] =>
      lines.map(({ name }) => model.symbols.get(name)?.index ?? -1);
    const earlier = before?.evaluation?.model === model && haveSameItems(before.bases, bases) ? before : undefined;
    const { head, tail } = earlier ? sharedEnds(earlier.own, own) : { head: 0, tail: 0 };
    const old = earlier?.indices ?? [];
    const added = indicesOf(own.lines.slice(head, own.lines.length - tail));
    this.indices = old.slice(0, head).concat(added, old.slice(old.length - tail));
    this.resolvedBases =
      earlier?.resolvedBases ?? bases.map((config) => ({ config, indices: indicesOf(config.lines) }));
    const wishes = wishesOf(model, [...this.resolvedBases, { config: own, indices: this.indices }]);
    this.evaluation = new Evaluation(model, {
      wishes: parts.changes ? withChanges(wishes, parts.changes) : wishes,
      toolchain: record && new ToolchainRecord(record, model),
      isDefconfig: role === "defconfig" && bases.length === 0,
      isPartial: this.isPartial,
      isForAnyArch: this.isPartial && arch.isGuess,
    });
    if (earlier?.evaluation && haveSameItems(earlier.circumstances(), this.circumstances())) {
      const edited = [...old.slice(head, old.length - tail), ...added].flatMap(
        (index) => model.symbolList[index] ?? [],
      );
      this.evaluation.resume(earlier.evaluation, edited);
    }
  }

  /**
   * What the build ends up with for a name without `CONFIG_`: "y", "m", "n", a number as written, or a string without
   * its quotes. Nothing if that is unknown. With no tree it is what the files state.
   */
  value(name: string): string | undefined {
    const { evaluation } = this;
    if (evaluation) {
      const symbol = evaluation.model.symbols.get(name);
      if (symbol) return evaluation.value(symbol);
      return evaluation.model.isComplete && !this.isPartial ? "n" : undefined;
    }
    const line = this.lineOf(name);
    if (line) return readUntypedValue(line.text);
    return isGenerated(this.bases[0] ?? this.own) ? "n" : undefined;
  }

  /** As its own kernel sees it. For another version than the tree's, that is only what the files state. */
  forOwnKernel(): KernelConfig {
    return this.doubt === "version" ? new KernelConfig({ ...this.parts, model: undefined, doubt: undefined }) : this;
  }

  /** What the build would make of it with these changes. Its lines are still those of the files. */
  changed(changes: Changes): KernelConfig {
    return new KernelConfig({ ...this.parts, changes });
  }

  /** What the bases ask for without the file itself. */
  wishesOfBases(): Wishes {
    return this.evaluation ? wishesOf(this.evaluation.model, this.resolvedBases) : () => undefined;
  }

  /** The symbol that `own.lines[at]` names. */
  symbolOfLine(at: number): KconfigSymbol | undefined {
    const index = this.indices[at] ?? -1;
    return index < 0 ? undefined : this.evaluation?.model.symbolList[index];
  }

  /** Whether it is y or m; nothing if that is unknown. */
  isOn(name: string): boolean | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : value === "y" || value === "m";
  }

  /** The line that has the last word, here or in a base. */
  lineOf(name: string): ConfigLine | undefined {
    return [...this.bases, this.own].findLast(({ byName }) => byName.has(name))?.byName.get(name);
  }

  spanOf(name: string): Span | undefined {
    const line = this.lineOf(name);
    return line && spanOfLine(line);
  }

  /** All that its evaluation depends on, besides the tree, the bases and the lines of its own file. */
  private circumstances(): unknown[] {
    const { toolchain, isDefconfig, isPartial, isForAnyArch } = this.evaluation?.input ?? {};
    const record = toolchain?.config === this.own ? "own" : toolchain?.config;
    return [record, toolchain?.listsEveryYes, isDefconfig, isPartial, isForAnyArch];
  }
}

function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}
