import { printTree } from "../devicetree/print";
import type { DtNode } from "../devicetree/tree";
import { guessedScheme } from "../platform/binSchemes";
import type { Platform } from "../platform/platform";
import { parseSpeedBin } from "../platform/speedBins";
import type { SystemWithPlatform } from "../platform/system/system";
import type { Fix } from "../rules/rule";
import { type Problem, Refusal } from "../text/problem";
import type { SourceFile } from "../text/source";
import { boardTree, compiledTree } from "../workspace/boards";
import { capturedPlatform, whyCaptureIsRefused } from "../workspace/captures";
import { platformFor, platformOfTree, speedBinKey } from "../workspace/platforms";
import { isTrace } from "../workspace/traces";
import { whatIfFor, whatIfSystem, withAssumptions } from "../workspace/whatIf";
import type { Workspace } from "../workspace/workspace";
import { diffBoards, type BoardDiff } from "./boardDiff";
import { accepts as isDeviceTree } from "./devicetree/accepts";
import { type EnergyReport, energyReport } from "./energy/report";
import type { ExportableView } from "./preview/report";
import { previewTab, type TabHost, type TabQuery } from "./preview/tabs";
import { changedAssumptions, refusedAssumption } from "./whatIf/assumptions";
import { coefficientFix, type FitQuery, type FitReport, fitReport, measuredDomain } from "./whatIf/fit";

/** A file that the user named: its real path, and what messages call it. */
export interface NamedFile {
  readonly path: string;
  readonly name: string;
}

export interface MergedTree {
  /** Nothing where a limit was passed. */
  readonly dts: string | undefined;
  readonly problems: readonly Problem[];
}

/** `Service`'s reports on whole boards. Each throws a `Refusal` for a file that it cannot use. */
export class BoardReports {
  constructor(private readonly workspace: Workspace) {}

  /** The board or capture, with the user's assumptions. Its tree may have problems. */
  open(file: NamedFile): Platform {
    const { platform, unused } = whatIfFor(this.workspace, file.path) ?? this.refuse(file);
    if (unused[0]) throw refusedAssumption(unused[0]);
    return platform;
  }

  /** `pick` is `BIN` for the CPUs, or `LABEL=BIN` for a device. */
  pickSpeedBin({ path }: NamedFile, pick: string): void {
    const platform = platformFor(this.workspace, path);
    const [bin = "", label] = pick.split("=").reverse();
    const { tree, cpus = [], tables = [], speedBins = [] } = platform ?? {};
    const named = tables.find(
      ({ consumer }) =>
        label !== undefined &&
        [
          consumer.path,
          ...consumer.labels,
          ...cpus.flatMap(({ id, node }) => (node === consumer ? `cpu${id}` : [])),
        ].includes(label),
    );
    const isCpu = (node: DtNode): boolean => cpus.some((cpu) => cpu.node === node);
    // Where no known driver sets a bin, a pick stands for a driver that does.
    const binned = (label === undefined ? tables.filter(({ consumer }) => isCpu(consumer)) : [named ?? []].flat()).map(
      ({ node }) => node,
    );
    const choice = speedBins.find((candidate) => candidate.tables.some((table) => binned.includes(table)));
    if (!tree || !(choice ?? guessedScheme(binned))) {
      throw new Refusal(`There are no speed bins for ${label ?? "the CPUs"} in this tree.`);
    }
    if (!parseSpeedBin(bin) && !choice?.options.some((option) => option.label.toLowerCase() === bin.toLowerCase())) {
      throw new Refusal(`--speed-bin takes masks or a name, such as 0x4, 0x4,0x1 or speed1, not "${bin}".`);
    }
    const device = named && (choice ? choice.device : isCpu(named.consumer) ? undefined : named.consumer);
    this.workspace.choose(speedBinKey(tree.file.path, device), bin);
  }

  energy(file: NamedFile): EnergyReport {
    this.open(file);
    return energyReport(this.system(file.path) ?? this.refuse(file));
  }

  /** A device tree or a capture. This compiles nothing, so it may be asked of every file. */
  isBoard(file: SourceFile): boolean {
    return (
      isDeviceTree({ workspace: this.workspace, file }) || capturedPlatform(this.workspace, file.path) !== undefined
    );
  }

  /** A trace may be too large to open, so this reads only its start. */
  isTrace(path: string): boolean {
    return isTrace(path);
  }

  /** The board that the preview shows for a file, with the user's assumptions. Nothing if it has none. */
  system(path: string): SystemWithPlatform | undefined {
    return whatIfSystem(this.workspace, path);
  }

  /** Nothing where the tab has nothing to show. A refusal becomes the tab's text. */
  previewTab(query: TabQuery, host: TabHost): Promise<ExportableView | undefined> {
    return previewTab(this.workspace, query, host);
  }

  /** The pick that changes the board's assumptions. Each change is `DOMAIN.NAME=VALUE`, and an empty value drops one. */
  assume(path: string, changes: readonly string[]): { key: string; value: string | undefined } | undefined {
    const platform = platformFor(this.workspace, path);
    return platform && changedAssumptions(this.workspace, platform, changes);
  }

  /** The edit that writes the fitted coefficient into the board. */
  fitFix(path: string, query: FitQuery): Fix | undefined {
    const platform = platformFor(this.workspace, path);
    const domain = platform && measuredDomain(platform, query);
    return platform && domain && coefficientFix(platform, domain, fitReport(query).coefficient);
  }

  diff(first: NamedFile, second: NamedFile): BoardDiff {
    const { workspace } = this;
    const real = (file: NamedFile): Platform => platformFor(workspace, file.path) ?? this.refuse(file);
    // A tree that has no kernel of its own is judged by the one that made the capture.
    const beside = (platform: Platform, { tree, capture }: Platform): Platform =>
      platform.tree && !tree ? platformOfTree(workspace, platform.tree, capture?.version) : platform;
    const [a, b] = [real(first), real(second)];
    const [before, after] = [withAssumptions(workspace, beside(a, b)), withAssumptions(workspace, beside(b, a))];
    // An assumption that holds for one side only would show as a difference between the files.
    const [unused] = [...before.unused, ...after.unused];
    if (unused) throw refusedAssumption(unused);
    return diffBoards(before.platform, after.platform);
  }

  tree({ path, name }: NamedFile, { inBoard }: { inBoard: boolean }): MergedTree {
    const merged = (inBoard ? boardTree : compiledTree)(this.workspace, path);
    if (!merged) throw new Refusal(`${name} ${this.workspace.files.whyUnreadable(path)}.`);
    const { problems } = merged;
    return { problems, dts: problems.some(({ kind }) => kind === "limit") ? undefined : printTree(merged) };
  }

  fit({ path, name }: NamedFile, query: Pick<FitQuery, "busyCpus">): FitReport {
    const file = this.workspace.files.read(path);
    if (!file) throw new Refusal(`${name} ${this.workspace.files.whyUnreadable(path)}.`);
    return fitReport({ ...query, text: file.text });
  }

  private refuse({ path, name }: NamedFile): never {
    const { files } = this.workspace;
    const file = files.read(path);
    const kind = file?.text.trim() === "" ? "is empty" : "is neither a device tree nor a capture";
    throw new Refusal(
      `${name} ${file ? (whyCaptureIsRefused(this.workspace, path) ?? kind) : files.whyUnreadable(path)}.`,
    );
  }
}
