import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { describesBoard, refusalReport } from "../../features/preview/board";
import { changesReport } from "../../features/preview/changes";
import { energyReport } from "../../features/preview/energy";
import type { RunSettings, SimulationForm, SimulationQuery, Tab } from "../../features/preview/query";
import { commitText, csvOf, type Locate, type Report } from "../../features/preview/report";
import { simulationForm } from "../../features/preview/simulationForm";
import { topologyReport } from "../../features/preview/topology";
import { traceReport } from "../../features/preview/trace";
import type { View } from "../../features/preview/view";
import type { BoardSystem } from "../../platform/system/system";
import { Refusal } from "../../text/problem";
import { platformAtHead } from "../../workspace/platformAtHead";
import { systemFor } from "../../workspace/systems";
import { isTrace } from "../../workspace/traces";
import type { Job } from "../../workspace/workspace";
import type { CustomRequest } from "../protocol";
import type { Session } from "../session";

interface PreviewParams {
  readonly tab: Tab;
  readonly boardUri?: string;
  readonly traceUri?: string;
  readonly simulation: SimulationQuery;
}

export interface PreviewProgress {
  readonly method: "kwatt/previewProgress";
  readonly params: { readonly fraction?: number };
}

/** What the panel would make of a file. */
export const previewSubject: CustomRequest<"kwatt/previewSubject", { uri: string }, "board" | "trace" | null> = {
  method: "kwatt/previewSubject",
  async handle(session, { uri }, token) {
    if (isTrace(session.documents.pathOf(uri))) return "trace";
    return (await session.answer(uri, token, (file) => describesBoard(session.workspace, file))) ? "board" : null;
  },
};

export const preview: CustomRequest<"kwatt/preview", PreviewParams, { view: View | null; canExport: boolean }> = {
  method: "kwatt/preview",
  async handle(session, params, token) {
    const report = await reportFor(session, params, token);
    return { view: report?.view ?? null, canExport: report?.records !== undefined };
  },
};

export const previewExport: CustomRequest<"kwatt/previewExport", PreviewParams & { format: "text" | "csv" }, string> = {
  method: "kwatt/previewExport",
  async handle(session, params, token) {
    const report = await reportFor(session, params, token);
    if (!report?.records) throw new ResponseError(LSPErrorCodes.RequestFailed, "There is nothing to export.");
    return params.format === "csv" ? csvOf(report.records()) : commitText(report.view);
  },
};

export const previewForm: CustomRequest<"kwatt/previewForm", { uri: string; run: RunSettings }, SimulationForm | null> =
  {
    method: "kwatt/previewForm",
    async handle(session, { uri, run }, token) {
      const system = await systemOf(session, uri, token);
      return system ? simulationForm(system, run) : null;
    },
  };

async function systemOf(
  session: Session,
  uri: string | undefined,
  token: CancellationToken,
): Promise<BoardSystem | undefined> {
  if (uri === undefined) return undefined;
  return (await session.answer(uri, token, (file) => systemFor(session.workspace, file.path))) ?? undefined;
}

async function reportFor(
  session: Session,
  params: PreviewParams,
  token: CancellationToken,
): Promise<Report | undefined> {
  const { workspace, documents, connection } = session;
  const { tab, boardUri, traceUri, simulation } = params;
  const locate: Locate = (span) =>
    span && { uri: documents.uriOf(span.file.path), ...span.file.positionAt(span.start) };
  const showProgress = (fraction: number | undefined): void => {
    session.tell(() =>
      connection.sendNotification("kwatt/previewProgress" satisfies PreviewProgress["method"], { fraction }),
    );
  };
  const run = (job: Job<Report>): Promise<Report> => session.jobs.run(job, showProgress, token);
  let system: BoardSystem | undefined;
  try {
    system = await systemOf(session, boardUri, token);
    if (tab === "trace") {
      if (traceUri === undefined) return undefined;
      return await run(traceReport(workspace, documents.pathOf(traceUri), system?.platform, locate));
    }
    if (!system) return undefined;
    if (tab === "energy") return energyReport(system, locate);
    if (tab === "topology") return topologyReport(system, locate);
    const { platform } = system;
    const pathOf = (uri: string): string => documents.pathOf(uri);
    if (tab === "simulation") return await run(session.service.simulationTab(system, simulation, { locate, pathOf }));
    if (!session.isTrusted)
      throw new Refusal("Comparing with HEAD runs git, which kwatt does only in a trusted workspace.");
    const { platform: before, commit } = await platformAtHead(
      workspace,
      (platform.tree ?? platform.capture)?.file.path ?? "",
    );
    return await run(changesReport(workspace, { commitId: commit.id, before, system }, locate));
  } catch (error) {
    if (error instanceof Refusal) return refusalReport(system?.platform, error.message, locate);
    throw error;
  }
}
