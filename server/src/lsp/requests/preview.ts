import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { RunSettings, SimulationForm, SimulationQuery, Tab } from "../../features/preview/query";
import { commitText, csvOf, type ExportableView } from "../../features/preview/report";
import type { View } from "../../features/preview/view";
import type { Answer } from "../../features/timeline/timelines";
import type { Question } from "../../features/timeline/view";
import type { FitQuery } from "../../features/whatIf/fit";
import type { SystemWithPlatform } from "../../platform/system/system";
import { pathOfUri } from "../documents";
import type { CustomRequest } from "./request";
import type { Session } from "../session";

interface PreviewParams {
  readonly tab: Tab;
  readonly boardUri?: string;
  readonly traceUri?: string;
  readonly simulation: SimulationQuery;
  readonly fit?: FitQuery;
  readonly base?: string;
}

export interface PreviewProgress {
  readonly method: "kwatt/previewProgress";
  readonly params: { readonly fraction?: number };
}

/** What the panel would make of a file. */
export const previewSubject: CustomRequest<"kwatt/previewSubject", { uri: string }, "board" | "trace" | null> = {
  method: "kwatt/previewSubject",
  async handle(session, { uri }, token) {
    if (session.service.boards.isTrace(session.documents.pathOf(uri))) return "trace";
    return (await session.answer(uri, token, (file) => session.service.boards.isBoard(file))) ? "board" : null;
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
    return params.format === "csv" ? csvOf(report.records(), report.view) : commitText(report.view);
  },
};

export const previewForm: CustomRequest<"kwatt/previewForm", { uri: string; run: RunSettings }, SimulationForm | null> =
  {
    method: "kwatt/previewForm",
    async handle(session, { uri, run }, token) {
      const system = await systemOf(session, uri, token);
      return system ? session.service.simulations.form(system, run) : null;
    },
  };

/** `id` is that of a timeline block. */
export const timeline: CustomRequest<"kwatt/timeline", { id: string; question: Question }, Answer | null> = {
  method: "kwatt/timeline",
  handle: (session, { id, question }) => session.service.timelines.answer(id, question) ?? null,
};

async function systemOf(
  session: Session,
  uri: string | undefined,
  token: CancellationToken,
): Promise<SystemWithPlatform | undefined> {
  if (uri === undefined) return undefined;
  return (await session.answer(uri, token, (file) => session.service.boards.system(file.path))) ?? undefined;
}

function reportFor(
  session: Session,
  params: PreviewParams,
  token: CancellationToken,
): Promise<ExportableView | undefined> {
  const { documents, connection } = session;
  const { boardUri, traceUri, ...query } = params;
  const pathOf = (uri: string): string => documents.pathOf(uri);
  const [boardPath, tracePath] = [boardUri, traceUri].map((uri) => (uri === undefined ? undefined : pathOf(uri)));
  const showProgress = (fraction: number | undefined): void => {
    session.tell(() =>
      connection.sendNotification("kwatt/previewProgress" satisfies PreviewProgress["method"], { fraction }),
    );
  };
  return session.service.boards.previewTab(
    { ...query, boardPath, tracePath, openedAs: boardUri && pathOfUri(boardUri) },
    {
      pathOf,
      locate: (span) => span && { uri: documents.uriOf(span.file.path), ...span.file.positionAt(span.start) },
      system: () => systemOf(session, boardUri, token),
      run: (job) => session.jobs.run(job, showProgress, token),
      mayRunGit: session.isTrusted,
    },
  );
}
