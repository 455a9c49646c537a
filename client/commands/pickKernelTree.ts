import * as vscode from "vscode";
import type { ClientCommand } from "./command";

/** Sets `kwatt.kernelRoot` for the document's folder, or for the user if the document is in none. */
export const pickKernelTree: ClientCommand = {
  id: "kwatt.pickKernelTree",
  async run(_, uri: string | undefined = vscode.window.activeTextEditor?.document.uri.toString()) {
    const options = { canSelectFiles: false, canSelectFolders: true, title: "Pick the top folder of a Linux tree" };
    const [root] = (await vscode.window.showOpenDialog(options)) ?? [];
    if (!root) return;
    const names = (await vscode.workspace.fs.readDirectory(root)).map(([name]) => name);
    if (!["arch", "kernel", "Makefile"].every((name) => names.includes(name))) {
      void vscode.window.showErrorMessage(
        "That is not the top of a Linux tree: it needs arch/, kernel/ and a Makefile.",
      );
      return;
    }
    const document = uri === undefined ? undefined : vscode.Uri.parse(uri);
    const { WorkspaceFolder, Global } = vscode.ConfigurationTarget;
    const target = document && vscode.workspace.getWorkspaceFolder(document) ? WorkspaceFolder : Global;
    await vscode.workspace.getConfiguration("kwatt", document).update("kernelRoot", root.fsPath, target);
  },
};
