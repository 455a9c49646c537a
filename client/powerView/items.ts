/** How the server's rows look in the tree. */
import * as vscode from "vscode";
import type { OptionState, ViewRow } from "../../server/src/features/config/optionRows";

const STATE_ICONS: Record<OptionState, vscode.ThemeIcon> = {
  set: new vscode.ThemeIcon("circle-filled", new vscode.ThemeColor("charts.blue")),
  default: new vscode.ThemeIcon("circle-outline"),
  selected: new vscode.ThemeIcon("lock"),
  blocked: new vscode.ThemeIcon("circle-slash", new vscode.ThemeColor("disabledForeground")),
  unknown: new vscode.ThemeIcon("question"),
};

/** It has no arguments, because VS Code forgets those at each refresh, and then fails a click. */
const OPEN_ROW = { title: "Open", command: "kwatt.openSelectedOption" };

export function iconOf(state: OptionState): vscode.ThemeIcon {
  return STATE_ICONS[state];
}

export function itemOf(row: ViewRow): vscode.TreeItem {
  const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
  const { id, label, description, kind, option, feature, choiceKey } = row;
  const item = new vscode.TreeItem(label, !row.hasChildren ? None : row.isOpen ? Expanded : Collapsed);
  Object.assign(item, { id, description, contextValue: kind });
  if (feature) {
    item.iconPath = featureIcon(feature);
    item.tooltip = feature.explanation;
    item.contextValue = feature.lacksOptions ? "featureToTurnOn" : kind;
  } else if (choiceKey !== undefined) {
    item.iconPath = new vscode.ThemeIcon("circuit-board");
    item.command = OPEN_ROW;
  } else if (kind === "choice") {
    item.iconPath = new vscode.ThemeIcon("list-selection");
    if (row.members?.some(({ value }) => value === "y"))
      Object.assign(item, { label: `(${description}) ${label}`, description: "" });
  }
  if (!option) return item;

  const { type, value, state } = option;
  const isLogic = type === "bool" || type === "tristate";
  item.iconPath = iconOf(state);
  item.command = OPEN_ROW;
  // The description is the first thing that a narrow side bar cuts, so what the box cannot show goes first.
  if (value !== undefined && (!isLogic || value === "m")) item.label = `(${value.slice(0, 20)}) ${label}`;
  if (isLogic) {
    const { Checked, Unchecked } = vscode.TreeItemCheckboxState;
    item.checkboxState = value === "y" || value === "m" ? Checked : Unchecked;
  }
  return item;
}

function featureIcon({ isOn, lacksOptions }: NonNullable<ViewRow["feature"]>): vscode.ThemeIcon {
  if (isOn === undefined) return new vscode.ThemeIcon("question");
  if (!isOn) return new vscode.ThemeIcon("circle-large-outline", new vscode.ThemeColor("disabledForeground"));
  return lacksOptions
    ? new vscode.ThemeIcon("warning", new vscode.ThemeColor("list.warningForeground"))
    : new vscode.ThemeIcon("pass-filled", new vscode.ThemeColor("testing.iconPassed"));
}
