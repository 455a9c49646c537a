import { posix } from "node:path";
import * as vscode from "vscode";
import type { previewSubject, timeline } from "../../server/src/lsp/requests/preview";
import { onDidChangeActiveFile } from "../activeFile";
import type { Choices } from "../choices";
import { SCHEMES } from "../relevance";
import { reveal } from "../reveal";
import type { Server } from "../server";
import { PreviewContent } from "./content";
import { pageHtml } from "./html";
import type { PageMessage, Selection, TimelineReply } from "./messages";
import { pickBase } from "./review";
import { changeAssumptions, writeFit } from "./whatIf";

const FIRST_SELECTION: Selection = {
  tab: "energy",
  simulation: { run: { workload: "ramp", tunables: {} }, compare: "cpufreq", kept: [] },
};

export interface PanelServices {
  readonly context: vscode.ExtensionContext;
  readonly server: Server;
  readonly choices: Choices;
}

/** One open preview: it follows the active file, and does for its page what a page cannot. */
export class PreviewPanel {
  private readonly content: PreviewContent;
  private sourceColumn = vscode.ViewColumn.One;
  private follows = 0;

  constructor(
    private readonly services: PanelServices,
    readonly panel: vscode.WebviewPanel,
    saved?: Partial<Selection>,
  ) {
    const { context, server } = services;
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(context.extensionUri, "dist");
    this.content = new PreviewContent(
      server,
      { ...FIRST_SELECTION, ...saved },
      (change) => void webview.postMessage(change),
    );
    const refresh = (): void => {
      if (panel.visible) this.content.refresh();
    };
    const listeners = vscode.Disposable.from(
      this.content,
      server.onAnalysed(refresh),
      // A commit moves HEAD and changes no file.
      panel.onDidChangeViewState(refresh),
      vscode.window.onDidChangeWindowState(({ focused }) => {
        if (focused && this.content.state.selection.tab === "changes") refresh();
      }),
      onDidChangeActiveFile((file) => {
        const { viewColumn } = vscode.window.tabGroups.activeTabGroup;
        if (viewColumn !== panel.viewColumn) this.sourceColumn = viewColumn;
        void this.follow(file);
      }),
      webview.onDidReceiveMessage((message: PageMessage) => {
        this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(`kwatt: ${String(error)}`));
      }),
    );
    panel.onDidDispose(() => void listeners.dispose());
    panel.iconPath = vscode.Uri.joinPath(context.extensionUri, "media", "icon.svg");
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = pageHtml(webview, dist);
  }

  /** Shows the file if it is a board, part of one, or a trace, and says whether it is. */
  async follow(file: vscode.Uri): Promise<boolean> {
    const uri = file.toString();
    const turn = ++this.follows;
    if (uri === this.subjectUri()?.toString()) return true;
    if (!SCHEMES.includes(file.scheme)) return false;
    const subject = await this.services.server.request<typeof previewSubject>("kwatt/previewSubject", { uri });
    if (subject === null || turn !== this.follows) return subject !== null;
    const { tab } = this.content.state.selection;
    this.content.select(
      subject === "trace" ? { traceUri: uri, tab: "trace" } : { boardUri: uri, tab: tab === "trace" ? "energy" : tab },
    );
    return true;
  }

  private async receive(message: PageMessage): Promise<unknown> {
    const { content } = this;
    const { boardUri, simulation, fit } = content.state.selection;
    switch (message.kind) {
      case "ready":
        content.refresh();
        return this.panel.webview.postMessage(content.state);
      case "select":
        content.select(message.change);
        return;
      case "cancel":
        content.cancel();
        return;
      case "askTimeline": {
        const { serial, id, question } = message;
        // The page waits for a reply, even while the server restarts.
        const answer = await this.services.server
          .request<typeof timeline>("kwatt/timeline", { id, question })
          .catch(() => null);
        return this.panel.webview.postMessage({ serial, answer } satisfies TimelineReply);
      }
      case "pickBase": {
        const base = boardUri && (await pickBase(this.services.server, boardUri));
        if (base) content.select({ base });
        return;
      }
      case "startReview":
        content.review.start(content.state.selection);
        return;
      case "cancelReview":
        content.review.cancel();
        return;
      case "showBoard":
        content.select({ boardUri: message.uri });
        return;
      case "copyLetter":
        await vscode.env.clipboard.writeText(content.state.review.shown?.letter ?? "");
        return vscode.window.setStatusBarMessage("Copied as text for a cover letter.", 4000);
      case "reveal":
        return reveal(
          { uri: message.place.uri, range: { start: message.place, end: message.place } },
          this.sourceColumn,
        );
      case "choose":
        return boardUri && this.services.choices.ask(boardUri, message.key);
      case "assume":
        return boardUri && changeAssumptions(this.services, boardUri, message.changes);
      case "writeFit":
        return boardUri && fit && writeFit(this.services.server, boardUri, fit, this.sourceColumn);
      case "copyText":
        await vscode.env.clipboard.writeText(await content.exported("text"));
        return vscode.window.setStatusBarMessage("Copied as text for a commit message.", 4000);
      case "exportCsv":
        return this.save("csv", await content.exported("csv"));
      case "exportSvg":
        return this.save("svg", message.svg);
      case "pickWorkload": {
        const file = await this.pickFile("Workload (rt-app JSON)");
        const run = { ...simulation.run, workload: file?.toString() ?? simulation.run.workload };
        content.select({ simulation: { ...simulation, run } });
        return;
      }
      case "pickTrace": {
        const file = await this.pickFile("Trace (ftrace or trace-cmd report text)");
        if (file) content.select({ traceUri: file.toString() });
        return;
      }
      case "pickBoard": {
        const file = await this.pickFile("Board (.dts, .dtsi, .dtb or capture)");
        if (!file || (await this.follow(file))) return;
        return vscode.window.showWarningMessage("That file is not a device tree, a capture or a trace.");
      }
    }
  }

  private subjectUri(): vscode.Uri | undefined {
    const { tab, boardUri, traceUri } = this.content.state.selection;
    const uri = (tab === "trace" ? traceUri : undefined) ?? boardUri;
    return uri?.startsWith("file:") ? vscode.Uri.parse(uri) : undefined;
  }

  private async pickFile(title: string): Promise<vscode.Uri | undefined> {
    const subject = this.subjectUri();
    return (
      await vscode.window.showOpenDialog({ title, defaultUri: subject && vscode.Uri.joinPath(subject, "..") })
    )?.[0];
  }

  private async save(extension: "csv" | "svg", text: string): Promise<void> {
    const subject = this.subjectUri();
    const name = `${posix.parse(subject?.path ?? "board").name}-${this.content.state.selection.tab}.${extension}`;
    const target = await vscode.window.showSaveDialog({
      defaultUri: subject && vscode.Uri.joinPath(subject, "..", name),
      filters: { [extension.toUpperCase()]: [extension] },
    });
    if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  }
}
