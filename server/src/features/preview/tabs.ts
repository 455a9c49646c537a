/** Which report each tab of the preview shows. */
import type { BoardSystem } from "../../platform/system/system";
import { Refusal } from "../../text/problem";
import { platformAtHead } from "../../workspace/platformAtHead";
import { platformFor } from "../../workspace/platforms";
import { withAssumptions } from "../../workspace/whatIf";
import type { Job, Workspace } from "../../workspace/workspace";
import { energyReport } from "../energy/report";
import type { FitQuery } from "../whatIf/fit";
import { refusalReport } from "./board";
import { changesReport } from "./changes";
import { energyTab } from "./energy";
import type { SimulationQuery, Tab } from "./query";
import type { Report } from "./report";
import { type Addresses, simulationTab } from "./simulation";
import { topologyReport } from "./topology";
import { traceReport } from "./trace";
import { whatIfForm } from "./whatIfForm";

export interface TabQuery {
  readonly tab: Tab;
  readonly boardPath?: string;
  readonly tracePath?: string;
  readonly simulation: SimulationQuery;
  readonly fit?: FitQuery;
}

/** What the front end does for a tab. */
export interface TabHost extends Addresses {
  /** The board, once the indexes that it needs are ready. */
  readonly system: () => Promise<BoardSystem | undefined>;
  /** Runs a long job in slices, with progress. */
  readonly run: (job: Job<Report>) => Promise<Report>;
  readonly mayRunGit: boolean;
}

export async function previewTab(workspace: Workspace, query: TabQuery, host: TabHost): Promise<Report | undefined> {
  const { tab, boardPath, tracePath } = query;
  const { locate, run } = host;
  let system: BoardSystem | undefined;
  try {
    system = await host.system();
    if (tab === "trace") {
      return tracePath === undefined
        ? undefined
        : await run(traceReport(workspace, tracePath, system?.platform, locate));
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
        return await changesTab(workspace, system, host);
    }
  } catch (error) {
    if (error instanceof Refusal) return refusalReport(system?.platform, error.message, locate);
    throw error;
  }
}

async function changesTab(workspace: Workspace, system: BoardSystem, host: TabHost): Promise<Report> {
  if (!host.mayRunGit) throw new Refusal("Comparing with HEAD runs git, which kwatt does only in a trusted workspace.");
  const { tree, capture, assumptions = [] } = system.platform;
  const path = (tree ?? capture)?.file.path ?? "";
  const { platform, commit } = await platformAtHead(workspace, path);
  const before = withAssumptions(workspace, platform).platform;
  // An assumption that fits one side only would show as a change, so then both sides are shown without any.
  const isFair = assumptions.length === (before.assumptions?.length ?? 0);
  const real = platformFor(workspace, path) ?? system.platform;
  const notes = [...real.notes, "The assumptions do not fit both sides, so they are left out here."];
  const sides = isFair ? { before, system } : { before: platform, system: { ...system, platform: { ...real, notes } } };
  return host.run(changesReport(workspace, { commitId: commit.id, ...sides }, host.locate));
}
