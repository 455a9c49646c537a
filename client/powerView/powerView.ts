import * as vscode from "vscode";
import type { ViewRow } from "../../server/src/features/config/optionRows";
import type { ViewPage } from "../../server/src/features/config/powerView";
import { fileKinds } from "../../server/src/features/fileKinds";
import type { configOf, configOption, configRows } from "../../server/src/lsp/requests/powerView";
import { kindsOf } from "../relevance";
import type { Server } from "../server";
import { changeOption } from "./change";
import { itemOf } from "./items";

export const VIEW_ID = "kwatt.powerOptions";
/** The rows wait for a pause in the typing. */
const REFRESH_DELAY_MS = 250;

/** The tree of power options. It shows the config that was last active, or the one in force for a Kconfig file. */
export class PowerView implements vscode.TreeDataProvider<ViewRow>, vscode.Disposable {
  /** Of the config that is shown. */
  uri: string | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<ViewRow>;
  private readonly listeners: vscode.Disposable;
  /** The rows that were asked for, by their parent's id. */
  private pages = new Map<string | undefined, ViewPage | null>();
  private refreshes = 0;
  private mustRedraw = false;
  private timer: NodeJS.Timeout | undefined;
  /** Settles once VS Code knows whether to offer the view. */
  private offered: Thenable<unknown> | undefined;

  constructor(private readonly server: Server) {
    this.view = vscode.window.createTreeView(VIEW_ID, {
      treeDataProvider: this,
      showCollapseAll: true,
      manageCheckboxStateManually: true,
    });
    this.listeners = vscode.Disposable.from(
      this.view,
      this.changed,
      this.view.onDidChangeCheckboxState(({ items: [toggled] }) => void this.toggle(toggled)),
      vscode.window.onDidChangeActiveTextEditor(() => void this.followEditor()),
      vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
        // A change of language also closes a document, but leaves `isClosed` false.
        if (isClosed && uri.toString() === this.uri) void this.followEditor(true);
      }),
      server.onAnalysed(() => {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.refresh().catch(() => undefined), REFRESH_DELAY_MS);
      }),
    );
  }

  /** For a command: also takes the config in force for any other file. Tells the user if there is none. */
  async config(): Promise<string | undefined> {
    const document = vscode.window.activeTextEditor?.document;
    if (document) await this.follow(document);
    await this.offered;
    if (this.uri === undefined)
      void vscode.window.showInformationMessage("Open a kernel config first, such as .config or a defconfig.");
    return this.uri;
  }

  get selected(): ViewRow | undefined {
    return this.view.selection[0];
  }

  async getChildren(parent?: ViewRow): Promise<ViewRow[]> {
    const { pages } = this;
    const page = pages.get(parent?.id) ?? (await this.fetch(parent?.id));
    pages.set(parent?.id, page);
    if (!parent) this.view.message = page?.message ?? "This is not a Linux kernel's config.";
    return [...(page?.rows ?? [])];
  }

  getTreeItem(row: ViewRow): vscode.TreeItem {
    return itemOf(row);
  }

  async resolveTreeItem(item: vscode.TreeItem, { option }: ViewRow): Promise<vscode.TreeItem> {
    const { uri } = this;
    const found =
      option &&
      uri &&
      (await this.server.request<typeof configOption>("kwatt/configOption", { uri, name: option.name }));
    return found && found.markdown ? Object.assign(item, { tooltip: new vscode.MarkdownString(found.markdown) }) : item;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async fetch(parent: string | undefined): Promise<ViewPage | null> {
    const { uri } = this;
    return uri === undefined ? null : this.server.request<typeof configRows>("kwatt/configRows", { uri, parent });
  }

  /** VS Code drops clicks while it rebuilds the tree. So the rows are fetched first, and it is told only of a change. */
  private async refresh({ mustRedraw = false } = {}): Promise<void> {
    this.mustRedraw ||= mustRedraw;
    await this.followEditor();
    const turn = ++this.refreshes;
    const ids = this.view.visible ? [...this.pages.keys()] : [];
    const pages = new Map(await Promise.all(ids.map(async (id) => [id, await this.fetch(id)] as const)));
    if (turn !== this.refreshes) return;
    if (!this.mustRedraw && JSON.stringify([...pages]) === JSON.stringify([...this.pages])) return;
    this.mustRedraw = false;
    this.pages = pages;
    this.changed.fire();
  }

  private async toggle(toggled: readonly [ViewRow, vscode.TreeItemCheckboxState] | undefined): Promise<void> {
    const [row, state] = toggled ?? [];
    const value = state === vscode.TreeItemCheckboxState.Checked ? "y" : "n";
    try {
      if (row?.option && this.uri) await changeOption(this.server, { uri: this.uri, name: row.option.name, value });
    } finally {
      // The box has moved already, and must go back if nothing was changed.
      await this.refresh({ mustRedraw: true });
    }
  }

  /** Other files do not move the view, so that editing a board never loads Kconfig for it. */
  private async followEditor(hasClosed = false): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const kinds = document ? kindsOf(document) : [];
    if (hasClosed) this.show(undefined);
    if (document && (kinds.includes(fileKinds.config) || kinds.includes(fileKinds.kconfig)))
      await this.follow(document);
  }

  private async follow(document: vscode.TextDocument): Promise<void> {
    const uri = await this.server
      .request<typeof configOf>("kwatt/configOf", { uri: document.uri.toString() })
      .catch(() => null);
    if (uri !== null && vscode.window.activeTextEditor?.document === document) this.show(uri);
  }

  private show(uri: string | undefined): void {
    if (uri === this.uri) return;
    this.uri = uri;
    this.pages = new Map();
    this.refreshes++;
    this.offered = vscode.commands.executeCommand("setContext", "kwatt.hasConfig", uri !== undefined);
    this.changed.fire();
  }
}
