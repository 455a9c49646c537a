/** A fix as the protocol's edits. Each names the version that it was made for, so that it cannot land on another text. */
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import type { Fix } from "../rules/rule";
import { groupsByKey } from "../text/collections";
import type { Session } from "./session";

export const APPLY_FIX = "kwatt.applyFix";

export interface DocumentEdits {
  readonly textDocument: { readonly uri: string; readonly version: number | null };
  readonly edits: TextEdit[];
}

export function editsOf({ documents }: Session, edits: Fix["edits"]): DocumentEdits[] {
  return Array.from(
    groupsByKey(edits, ({ span }) => documents.uriOf(span.file.path)),
    ([uri, own]) => ({
      textDocument: { uri, version: documents.versionOf(uri) },
      edits: own.map(({ span, text }) => ({ range: documents.rangeOf(span), newText: text })),
    }),
  );
}

export function workspaceEditOf({ capabilities }: Session, documentChanges: DocumentEdits[]): WorkspaceEdit {
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

export async function applyFix(session: Session, changes: DocumentEdits[]): Promise<void> {
  if (changes.some(({ textDocument }) => textDocument.version !== session.documents.versionOf(textDocument.uri))) {
    throw new ResponseError(LSPErrorCodes.RequestFailed, "The file has changed since this fix was offered. Ask again.");
  }
  await session.connection.workspace.applyEdit(workspaceEditOf(session, changes));
}
