/** Everything past the gate. It is a bundle of its own, loaded on first need. */
import type * as vscode from "vscode";
import { Choices } from "./choices";
import type { Kwatt } from "./commands/command";
import { commands } from "./commands/index";
import { assignLanguageIds } from "./languageIds";
import { PowerView } from "./powerView/powerView";
import { Preview } from "./preview/preview";
import { RememberedPicks } from "./rememberedPicks";
import { Server } from "./server";

export function run(context: vscode.ExtensionContext): Kwatt {
  const picks = new RememberedPicks(context.globalState);
  const server = new Server(context, picks);
  const choices = new Choices(server, picks);
  const kwatt: Kwatt = {
    context,
    server,
    choices,
    preview: new Preview({ context, server, choices }),
    powerView: new PowerView(server),
    execute: (id, args) => commands.find((command) => command.id === id)?.run(kwatt, ...(args as never[])),
  };
  context.subscriptions.push(kwatt.powerView, assignLanguageIds(), choices);
  return kwatt;
}
