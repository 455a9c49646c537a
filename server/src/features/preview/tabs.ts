/** Which report each tab of the preview shows. */
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Job } from "../../text/job";
import { Refusal } from "../../text/problem";
import { type Revision, rangeOf } from "../../workspace/git/range";
import { systemAt } from "../../workspace/git/systemAt";
import { platformFor } from "../../workspace/platforms";
import { withAssumptions } from "../../workspace/whatIf";
import type { Workspace } from "../../workspace/workspace";
import { energyReport } from "../energy/report";
import type { FitQuery } from "../whatIf/fit";
import { refusalReport } from "./board";
import { changesReport } from "./changes";
import { energyTab } from "./energy";
import type { SimulationQuery, Tab } from "./query";
import type { ExportableView } from "./report";
import { type Addresses, simulationTab } from "./simulation";
import { topologyReport } from "./topology";
import { traceTab } from "./trace";
import { whatIfForm } from "./whatIfForm";

export interface TabQuery {
  readonly tab: Tab;
  readonly boardPath?: string;
  readonly tracePath?: string;
  readonly simulation: SimulationQuery;
  readonly fit?: FitQuery;
  /** What Changes compares: `BASE[..TIP]`. */
  readonly base?: string;
  /** The path by which the user opened the board, before links are followed. */
  readonly openedAs?: string;
}

/** What the front end does for a tab. */
export interface TabHost extends Addresses {
  /** The board, once the indexes that it needs are ready. */
  readonly system: () => Promise<SystemWithPlatform | undefined>;
  /** Runs a long job in slices, with progress. */
  readonly run: (job: Job<ExportableView>) => Promise<ExportableView>;
  readonly mayRunGit: boolean;
}

export async function previewTab(
  workspace: Workspace,
  query: TabQuery,
  host: TabHost,
): Promise<ExportableView | undefined> {
  const { tab, boardPath, tracePath } = query;
  const { locate, run } = host;
  let system: SystemWithPlatform | undefined;
  try {
    system = await host.system();
    if (tab === "trace") {
      return tracePath === undefined ? undefined : await run(traceTab(workspace, tracePath, system?.platform, locate));
    }
    const real = boardPath === undefined ? undefined : platformFor(workspace, boardPath);
    if (!system || !real) return undefined;
    switch (tab) {
      case "energy":
        return energyTab(energyReport(system), whatIfForm(workspace, real, query.fit), locate);
      case "topology":
        return topologyReport(system, locate);
      case "simulation":
        return await run(simulationTab(workspace, system, query.simulation, host));
      case "changes":
        return await changesTab(workspace, system, query, host);
    }
  } catch (error) {
    if (error instanceof Refusal) return refusalReport(system?.platform, error.message, locate);
    throw error;
  }
}

function changesTab(
  workspace: Workspace,
  shown: SystemWithPlatform,
  query: TabQuery,
  host: TabHost,
): Promise<ExportableView> {
  if (!host.mayRunGit)
    throw new Refusal("Comparing with a commit runs git, which kwatt does only in a trusted workspace.");
  const path = (shown.platform.tree ?? shown.platform.capture)?.file.path ?? "";
  const { base, tip } = rangeOf(path, query.base);
  const at = (commit: Revision): SystemWithPlatform => systemAt(workspace, commit, path, query.openedAs);
  const old = at(base).platform;
  const now = tip ? at(tip) : { ...shown, platform: platformFor(workspace, path) ?? shown.platform };
  const [before, after] = [withAssumptions(workspace, old).platform, withAssumptions(workspace, now.platform).platform];
  // An assumption that fits one side only would show as a change, so then both sides are shown without any.
  const isFair = (after.assumptions?.length ?? 0) === (before.assumptions?.length ?? 0);
  const notes = [...now.platform.notes, "The assumptions do not fit both sides, so they are left out here."];
  const system = { ...now, platform: isFair ? after : { ...now.platform, notes } };
  return host.run(
    changesReport(workspace, { range: { base, tip }, before: isFair ? before : old, system }, host.locate),
  );
}
