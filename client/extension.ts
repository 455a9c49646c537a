/** The gate: all that runs until a relevant document opens or a command is used. Keep it tiny. */
import * as vscode from "vscode";
import type { Kwatt } from "./commands/command";
import { isRelevant, onEdited } from "./relevance";

interface Manifest {
  readonly contributes: { readonly commands: readonly { readonly command: string }[] };
}

/** What other extensions, and our tests, can ask. */
export interface Api {
  readonly isRunning: boolean;
}

let running: Promise<Kwatt> | undefined;

export function activate(context: vscode.ExtensionContext): Api {
  const gate = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => {
      if (isRelevant(document)) void start();
    }),
    onEdited((document) => {
      if (isRelevant(document)) void start();
    }),
  );
  const start = (): Promise<Kwatt> => {
    gate.dispose();
    return (running ??= import("./running").then(({ run }) => run(context)));
  };
  context.subscriptions.push(
    gate,
    vscode.window.registerWebviewPanelSerializer("kwatt.preview", {
      async deserializeWebviewPanel(panel, saved?: object) {
        (await start()).preview.adopt(panel, saved);
      },
    }),
  );
  for (const { command } of (context.extension.packageJSON as Manifest).contributes.commands) {
    const forward = async (...args: unknown[]): Promise<unknown> => (await start()).execute(command, args);
    context.subscriptions.push(vscode.commands.registerCommand(command, forward));
  }
  if (vscode.workspace.textDocuments.some(isRelevant)) void start();
  return {
    get isRunning() {
      return running !== undefined;
    },
  };
}

export async function deactivate(): Promise<void> {
  await (await running)?.server.stop();
}
