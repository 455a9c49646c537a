import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";

/** Puts the cursor at a place: in the column where its file is already showing, or else in `column`. */
export async function reveal(
  { uri, range }: Location,
  column?: vscode.ViewColumn,
  preserveFocus = false,
): Promise<void> {
  const target = vscode.Uri.parse(uri);
  const showing = vscode.window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === target.toString(),
  );
  const start = new vscode.Position(range.start.line, range.start.character);
  const selection = new vscode.Range(start, start);
  await vscode.window.showTextDocument(target, { selection, preserveFocus, viewColumn: showing?.viewColumn ?? column });
}
