import * as vscode from "vscode";
import type { FitQuery } from "../../server/src/features/whatIf/fit";
import type { assume, fitEdits } from "../../server/src/lsp/requests/whatIf";
import type { Choices } from "../choices";
import { reveal } from "../reveal";
import type { Server } from "../server";

export async function changeAssumptions(
  { server, choices }: { server: Server; choices: Choices },
  uri: string,
  changes: readonly string[],
): Promise<void> {
  const pick = await server.request<typeof assume>("kwatt/assume", { uri, changes });
  if (pick) await choices.pick(pick);
}

/** The edit is left unsaved, and its first place is shown, since that may be in a file that the board includes. */
export async function writeFit(server: Server, uri: string, fit: FitQuery, column: vscode.ViewColumn): Promise<void> {
  const edits = await server.request<typeof fitEdits>("kwatt/fitEdits", { uri, fit });
  const change = new vscode.WorkspaceEdit();
  for (const { uri: target, range, newText } of edits) {
    change.replace(vscode.Uri.parse(target), server.client.protocol2CodeConverter.asRange(range), newText);
  }
  if (edits[0] && (await vscode.workspace.applyEdit(change))) await reveal(edits[0], column);
  else void vscode.window.showWarningMessage("kwatt could not write the coefficient into this tree.");
}
