/** Which documents are sent to the server: those that its own table of file kinds knows. */
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { type FileKind, mayBeIncluded, recognise } from "../server/src/features/fileKinds";
import { SourceFile } from "../server/src/text/source";

/** Past this, a file is a log or a trace, which the server reads from disk as a stream. */
const MAX_LINES = 200_000;
/** How long edits gather before their documents are looked at again. */
const EDIT_DELAY_MS = 300;

export const SCHEMES = ["file", "untitled"];

export function kindsOf(document: vscode.TextDocument): readonly FileKind[] {
  const file = fileOf(document);
  return file ? recognise(file).kinds : [];
}

export function isRelevant(document: vscode.TextDocument): boolean {
  const kinds = kindsOf(document);
  return kinds.some((kind) => !kind.needsKernelTree) || (kinds.length > 0 && hasKernelTree(document.uri));
}

/** Whether a server that is running anyway should have it. */
export function isWanted(document: vscode.TextDocument): boolean {
  const file = document.isDirty ? fileOf(document) : undefined;
  return (file !== undefined && mayBeIncluded(file)) || isRelevant(document);
}

/** Calls `look` once for each document that a burst of edits has changed, so that typing elsewhere stays free. */
export function onEdited(look: (document: vscode.TextDocument) => void): vscode.Disposable {
  const edited = new Set<vscode.TextDocument>();
  return vscode.workspace.onDidChangeTextDocument(({ document }) => {
    if (edited.has(document)) return;
    edited.add(document);
    setTimeout(() => {
      edited.delete(document);
      if (!document.isClosed) look(document);
    }, EDIT_DELAY_MS);
  });
}

/** Only the latest is kept: several questions are asked of one version in a row. */
let latest: { document: vscode.TextDocument; version: number; file: SourceFile } | undefined;

function fileOf(document: vscode.TextDocument): SourceFile | undefined {
  const { uri, lineCount, version } = document;
  if (!SCHEMES.includes(uri.scheme) || lineCount > MAX_LINES) return undefined;
  if (latest?.document !== document || latest.version !== version) {
    const path = uri.scheme === "file" ? realPathOf(uri.fsPath) : join("/", uri.path);
    latest = { document, version, file: new SourceFile(path, document.getText()) };
  }
  return latest.file;
}

/** The server goes by the name of a link's target. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function hasKernelTree(uri: vscode.Uri): boolean {
  if (vscode.workspace.getConfiguration("kwatt", uri).get("kernelRoot")) return true;
  const folders = vscode.workspace.workspaceFolders?.map((folder) => folder.uri.fsPath) ?? [];
  return [dirname(uri.fsPath), ...folders].some(isInKernelTree);
}

function isInKernelTree(directory: string): boolean {
  const holds = (...names: string[]): boolean => names.every((name) => existsSync(join(directory, name)));
  if (holds("arch", "kernel", "Makefile")) return true;
  return dirname(directory) !== directory && isInKernelTree(dirname(directory));
}
