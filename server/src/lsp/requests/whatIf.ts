import type { Location } from "vscode-languageserver";
import type { FitQuery } from "../../features/whatIf/fit";
import type { CustomRequest } from "./request";

/** Changes the board's assumptions, and gives the pick to remember. */
export const assume: CustomRequest<
  "kwatt/assume",
  { uri: string; changes: readonly string[] },
  { key: string; value?: string } | null
> = {
  method: "kwatt/assume",
  async handle(session, { uri, changes }, token) {
    const pick = await session.answer(uri, token, (file) => session.service.boards.assume(file.path, changes));
    if (pick) session.choose(pick.key, pick.value);
    return pick ?? null;
  },
};

/** The edits that write the fitted coefficient, against the files as they are now. */
export const fitEdits: CustomRequest<
  "kwatt/fitEdits",
  { uri: string; fit: FitQuery },
  (Location & { newText: string })[]
> = {
  method: "kwatt/fitEdits",
  async handle(session, { uri, fit }, token) {
    const fix = await session.answer(uri, token, (file) => session.service.boards.fitFix(file.path, fit));
    return (fix?.edits ?? []).map(({ span, text }) => ({ ...session.documents.locationOf(span), newText: text }));
  },
};
