import * as vscode from "vscode";
import type { attributeList, attributeText } from "../../server/src/lsp/requests/attributes";
import type { Server } from "../server";
import type { ClientCommand } from "./command";

export const lookUpAttribute: ClientCommand = {
  id: "kwatt.lookUpAttribute",
  async run({ server }, name?: string) {
    const active = vscode.window.activeTextEditor?.document.uri;
    const uri = active?.scheme === "file" ? active.toString() : undefined;
    const picked = name ?? (await pick(server, uri));
    if (picked === undefined) return;
    const markdown = await server.request<typeof attributeText>("kwatt/attributeText", { uri, name: picked });
    if (markdown === null) void vscode.window.showInformationMessage(`kwatt has no documentation for ${picked}.`);
    else await show(picked, markdown);
  },
};

async function pick(server: Server, uri: string | undefined): Promise<string | undefined> {
  const items = server.request<typeof attributeList>("kwatt/attributeList", { uri }).then((list) =>
    // VS Code sorts matches by their label. With the bare name there, equal names keep our order: power first.
    list.map(({ path, detail, summary }) => ({
      label: path.split("/").findLast(Boolean) ?? path,
      description: path,
      detail: `${summary} (${detail})`,
    })),
  );
  const picked = await vscode.window.showQuickPick(items, {
    title: "Look up sysfs attribute",
    placeHolder: "Part of a path, or a word from its description",
    matchOnDescription: true,
    matchOnDetail: true,
  });
  return picked?.description;
}

/** A page with no scripts, whose links can only open a line of a file. */
async function show(name: string, markdown: string): Promise<void> {
  const linked = markdown.replace(/\]\((file:[^)#]*)#L(\d+)\)/g, (_link, uri: string, line: string) => {
    const start = { line: Number(line) - 1, character: 0 };
    const args = encodeURIComponent(JSON.stringify([{ uri, range: { start, end: start } }]));
    return `](command:kwatt.reveal?${args})`;
  });
  const body = await vscode.commands.executeCommand<string>("markdown.api.render", linked);
  const title = name.split("/").findLast(Boolean) ?? name;
  const panel = vscode.window.createWebviewPanel("kwatt.attribute", title, vscode.ViewColumn.Beside, {
    enableCommandUris: ["kwatt.reveal"],
    enableFindWidget: true,
    localResourceRoots: [],
  });
  panel.webview.html = `<!DOCTYPE html>
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <style>
      body { max-width: 50em; line-height: 1.5; }
      pre { overflow-x: auto; }
      pre code { background: none; padding: 0; }
      hr { border: 0; border-top: 1px solid var(--vscode-panel-border); }
    </style>
    ${body}`;
}
