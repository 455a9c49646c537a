/** The commands of the power view. */
import * as vscode from "vscode";
import type { ViewRow } from "../../server/src/features/config/optionRows";
import type { Match } from "../../server/src/features/config/powerView";
import type { configOption, configSearch } from "../../server/src/lsp/requests/powerView";
import { plain } from "../plainLabel";
import { askForValue, type Change, changeOption as change } from "../powerView/change";
import { iconOf } from "../powerView/items";
import { VIEW_ID } from "../powerView/powerView";
import { reveal } from "../reveal";
import type { ClientCommand, Kwatt } from "./command";

const showPowerOptions: ClientCommand = {
  id: "kwatt.showPowerOptions",
  async run({ powerView }) {
    if (await powerView.config()) await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
  },
};

/** Takes a row of the view, or a whole change. */
async function changeRow({ server, powerView: { uri } }: Kwatt, target?: Partial<ViewRow> | Change): Promise<void> {
  if (target && "uri" in target) return change(server, target);
  const asked = target && (await askForValue(target));
  if (asked && uri !== undefined) await change(server, { ...asked, uri });
}

async function goTo(
  { server, powerView: { uri } }: Kwatt,
  name: string | undefined,
  place: "line" | "definition",
): Promise<void> {
  const found = uri && name && (await server.request<typeof configOption>("kwatt/configOption", { uri, name }));
  const location = found ? found[place] : undefined;
  // A click on a row must leave the keyboard in the view.
  if (location) await reveal(location, undefined, place === "line");
}

const searchOptions: ClientCommand = {
  id: "kwatt.searchOptions",
  async run(kwatt) {
    const uri = await kwatt.powerView.config();
    if (uri === undefined) return;
    const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { match: Match }>();
    const buttons = [{ iconPath: new vscode.ThemeIcon("go-to-file"), tooltip: "Go to Kconfig Definition" }];
    picker.placeholder = "Search all config options by name or prompt";
    // Keeps the server's order. VS Code has long had this field, but not in its typings.
    Object.assign(picker, { sortByLabel: false, matchOnLabel: false });
    picker.onDidChangeValue(async (query) => {
      picker.busy = true;
      const matches = await kwatt.server.request<typeof configSearch>("kwatt/configSearch", { uri, query });
      if (query !== picker.value) return;
      picker.busy = false;
      picker.items = (matches ?? []).map((match) => ({
        match,
        label: plain(match.prompt ?? match.name),
        description: plain(match.description),
        detail: plain(match.prompt === undefined ? "No prompt: other options decide its value" : match.path),
        iconPath: iconOf(match.state),
        alwaysShow: true,
        buttons,
      }));
    });
    picker.onDidTriggerItemButton(({ item }) => goTo(kwatt, item.match.name, "definition"));
    picker.onDidAccept(() => {
      const [picked] = picker.selectedItems;
      if (picked) void changeRow(kwatt, { option: picked.match });
    });
    picker.onDidHide(() => {
      picker.dispose();
    });
    picker.show();
  },
};

const openSelected: ClientCommand = {
  id: "kwatt.openSelectedOption",
  run(kwatt) {
    const { selected, uri } = kwatt.powerView;
    if (selected?.choiceKey === undefined || uri === undefined) return goTo(kwatt, selected?.option?.name, "line");
    return kwatt.choices.ask(uri, selected.choiceKey);
  },
};

export const powerOptionCommands: readonly ClientCommand[] = [
  showPowerOptions,
  searchOptions,
  { id: "kwatt.changeOption", run: changeRow },
  { id: "kwatt.turnOnFeature", run: changeRow },
  openSelected,
  { id: "kwatt.goToOptionDefinition", run: (kwatt, row?: ViewRow) => goTo(kwatt, row?.option?.name, "definition") },
];
