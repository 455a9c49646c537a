import type * as vscode from "vscode";
import type { Choices } from "../choices";
import type { PowerView } from "../powerView/powerView";
import type { Preview } from "../preview/preview";
import type { Server } from "../server";

/** The running extension, as commands see it. */
export interface Kwatt {
  readonly context: vscode.ExtensionContext;
  readonly server: Server;
  readonly choices: Choices;
  readonly preview: Preview;
  readonly powerView: PowerView;
  execute(command: string, args: unknown[]): unknown;
}

/** One file for each, listed in `index.ts` and under `contributes.commands` in package.json. */
export interface ClientCommand {
  readonly id: `kwatt.${string}`;
  run(kwatt: Kwatt, ...args: never[]): unknown;
}
