import * as vscode from "vscode";
import { type FileKind, fileKinds } from "../server/src/features/fileKinds";
import { kindsOf } from "./relevance";

const LANGUAGE_IDS = new Map<FileKind, string>([
  [fileKinds.config, "defconfig"],
  [fileKinds.kconfig, "kconfig"],
]);

/**
 * Colours the plain-text files that only their content gives away. The manifest cannot claim a name such as
 * `*.config`, which other projects use too.
 */
export function assignLanguageIds(): vscode.Disposable {
  // Each once, so that the user can go back to plain text.
  const seen = new Set<string>();
  const assign = (document: vscode.TextDocument): void => {
    const uri = document.uri.toString();
    const id = kindsOf(document).flatMap((kind) => LANGUAGE_IDS.get(kind) ?? [])[0];
    if (id === undefined || seen.has(uri)) return;
    seen.add(uri);
    if (document.languageId === "plaintext") void vscode.languages.setTextDocumentLanguage(document, id);
  };
  const forgetClosed = (document: vscode.TextDocument): void => {
    // A change of language also closes a document, but leaves `isClosed` false.
    if (document.isClosed) seen.delete(document.uri.toString());
  };
  vscode.workspace.textDocuments.forEach(assign);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(assign),
    vscode.workspace.onDidCloseTextDocument(forgetClosed),
  );
}
