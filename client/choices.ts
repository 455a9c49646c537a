import * as vscode from "vscode";
import type { choiceOptions, choices, choose, ShownChoice } from "../server/src/lsp/requests/choices";
import { plain } from "./plainLabel";
import type { RememberedPicks } from "./rememberedPicks";
import type { ParamsOf, Server } from "./server";

const MAX_STATUS_LENGTH = 40;
/** Just left of the cursor position and the language. */
const PRIORITY = 101;

/** A choice that few users change has only its lens, until it is made. */
export function deservesButton({ isSeldomChanged, picked }: ShownChoice): boolean {
  return !isSeldomChanged || picked !== undefined;
}

interface Option extends vscode.QuickPickItem {
  readonly value?: string;
  readonly browses?: boolean;
}

/** A status-bar item and a quick pick for each choice point of the active document. */
export class Choices implements vscode.Disposable {
  /** By title, so that the user can hide one kind. */
  private readonly items = new Map<string, vscode.StatusBarItem>();
  private readonly listeners: vscode.Disposable;
  private updates = 0;

  constructor(
    private readonly server: Server,
    private readonly picks: RememberedPicks,
  ) {
    const update = (): void => void this.update();
    this.listeners = vscode.Disposable.from(
      server.onAnalysed(update),
      vscode.window.onDidChangeActiveTextEditor(update),
    );
  }

  /** Asks the user; first which choice is meant, if there are several and no key says. */
  async ask(uri: string, key?: string): Promise<void> {
    const points = (await this.pointsOf(uri)).filter((point) => key === undefined || point.key === key);
    if (points.length === 0) void vscode.window.showInformationMessage("There is nothing to choose for this file.");
    const labelled = points.map((point) => ({ label: point.title, description: plain(point.current), point }));
    const which = labelled.length > 1 ? await vscode.window.showQuickPick(labelled) : labelled[0];
    if (!which) return;
    const { point } = which;
    const option = await vscode.window.showQuickPick(this.optionsOf(uri, point), {
      title: point.title,
      placeHolder: `Now: ${point.current}`,
      matchOnDescription: true,
    });
    if (!option) return;
    if (!option.browses) return this.pick({ key: point.key, value: option.value });
    const defaultUri = vscode.Uri.joinPath(vscode.Uri.parse(uri), "..");
    const [file] = (await vscode.window.showOpenDialog({ title: point.title, defaultUri })) ?? [];
    if (file) await this.pick({ key: point.key, file: file.toString() });
  }

  async pick(params: ParamsOf<typeof choose>): Promise<void> {
    await this.picks.remember(params.key, await this.server.request<typeof choose>("kwatt/choose", params));
  }

  dispose(): void {
    this.listeners.dispose();
    for (const item of this.items.values()) item.dispose();
  }

  private async pointsOf(uri: string): Promise<ShownChoice[]> {
    return (await this.server.request<typeof choices>("kwatt/choices", { uri })) ?? [];
  }

  private async optionsOf(uri: string, { key, picked, allowsFile }: ShownChoice): Promise<Option[]> {
    const tabs = vscode.window.tabGroups.all
      .flatMap((group) => group.tabs)
      .flatMap(({ input }) => (input instanceof vscode.TabInputText ? input.uri.toString() : []));
    const options = (await this.server.request<typeof choiceOptions>("kwatt/choiceOptions", { uri, key, tabs })) ?? [];
    const mark = (value: string | undefined): vscode.ThemeIcon =>
      new vscode.ThemeIcon(value === picked ? "check" : "blank");
    const browse = { label: "Another file…", iconPath: new vscode.ThemeIcon("folder-opened"), browses: true };
    return [
      { label: "Automatic", description: "let kwatt choose", iconPath: mark(undefined) },
      ...(allowsFile ? [browse] : []),
      { label: "", kind: vscode.QuickPickItemKind.Separator },
      ...options.map(({ value, label, detail = "" }) => ({
        label: plain(label),
        description: plain(detail),
        iconPath: mark(value),
        value,
      })),
    ];
  }

  private async update(): Promise<void> {
    const turn = ++this.updates;
    const uri = vscode.window.activeTextEditor?.document.uri;
    const isOurs = uri !== undefined && this.server.documents.isSynced(uri);
    const all = isOurs ? await this.pointsOf(uri.toString()).catch(() => []) : [];
    const points = all.filter(deservesButton);
    if (turn !== this.updates) return;
    const shown = new Set(points.map((point, index) => this.show(point, index, points, String(uri))));
    for (const item of this.items.values()) if (!shown.has(item)) item.hide();
  }

  private show(point: ShownChoice, index: number, all: readonly ShownChoice[], uri: string): vscode.StatusBarItem {
    const { key, title, current } = point;
    const id = `${title} ${all.slice(0, index).filter((other) => other.title === title).length}`;
    const item = this.items.get(id) ?? vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, PRIORITY);
    this.items.set(id, item);
    const short = current.length > MAX_STATUS_LENGTH ? `${current.slice(0, MAX_STATUS_LENGTH - 1)}…` : current;
    item.name = `kwatt: ${title}`;
    item.text = plain(`${title}: ${short}`);
    item.tooltip = `${title}: ${current} (${point.picked === undefined ? "chosen by kwatt" : "your pick"}). Click to change.`;
    item.command = { title, command: "kwatt.choose", arguments: [uri, key] };
    item.show();
    return item;
  }
}
