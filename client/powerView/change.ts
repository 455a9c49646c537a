/** Changing an option from the view: ask for the value, show what follows from it, and edit the file. */
import { posix } from "node:path";
import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient";
import type { OptionValue, ViewRow } from "../../server/src/features/config/optionRows";
import type { EditPlan, EditPlans, PlanItem } from "../../server/src/features/config/powerView";
import type { configPlans } from "../../server/src/lsp/requests/powerView";
import { counted } from "../../server/src/text/units";
import { plain } from "../plainLabel";
import type { Server } from "../server";

export interface Change {
  /** Of the config. */
  readonly uri: string;
  /** An option without `CONFIG_`, or a feature. */
  readonly name: string;
  readonly value: string;
}

interface PlanRow extends vscode.QuickPickItem {
  readonly plan?: EditPlan<TextEdit>;
}

const MEANINGS = { y: "built in", m: "a module", n: "off" };

/** Nothing if the user gives up. */
export async function askForValue({
  option,
  members,
  feature,
  label,
}: Partial<ViewRow>): Promise<Omit<Change, "uri"> | undefined> {
  if (feature) return { name: feature.id, value: "y" };
  if (members) {
    const rows = members.map(({ name, prompt, value, state }) => ({
      name,
      label: plain(prompt ?? name),
      description: state === "blocked" ? `${name} · blocked` : name,
      iconPath: mark(value === "y"),
    }));
    const member = await vscode.window.showQuickPick(rows, { title: label, matchOnDescription: true });
    return member && { name: member.name, value: "y" };
  }
  const value = option && (await valueFor(option));
  return option && value !== undefined ? { name: option.name, value } : undefined;
}

async function valueFor({ name, prompt, type, value }: OptionValue): Promise<string | undefined> {
  const title = `CONFIG_${name}`;
  if (type !== "bool" && type !== "tristate") return vscode.window.showInputBox({ title, value, prompt });
  const rows = Object.entries(MEANINGS)
    .filter(([label]) => label !== "m" || type === "tristate")
    .map(([label, description]) => ({ label, description, iconPath: mark(label === value) }));
  return (await vscode.window.showQuickPick(rows, { title, placeHolder: prompt }))?.label;
}

/** The edit is one step to undo, and is left unsaved. */
export async function changeOption(server: Server, change: Change): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(change.uri));
  const { version } = document;
  const subject = /[a-z]/.test(change.name) && !/[A-Z]/.test(change.name) ? change.name : `CONFIG_${change.name}`;
  const found = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Evaluating Kconfig" },
    () => server.request<typeof configPlans>("kwatt/configPlans", change),
  );
  const [first] = found?.plans ?? [];
  if (!found || !first) {
    const why = found?.blockers.join("; ");
    if (why) void vscode.window.showWarningMessage(`${subject} cannot be ${change.value}: ${withoutLinks(why)}.`);
    return;
  }
  const isPlain = !first.reachesFurther && !first.isDoubtful && found.blockers.length === 0;
  const plan = isPlain
    ? first
    : await confirm(`${subject}=${change.value} in ${posix.basename(document.uri.path)}`, found);
  if (!plan) return;
  const editor = await vscode.window.showTextDocument(document, { preview: false, viewColumn: columnOf(document) });
  if (document.version !== version) return changeOption(server, change);
  const edits = await server.client.protocol2CodeConverter.asTextEdits([...plan.edits]);
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  if (!(await vscode.workspace.applyEdit(edit))) {
    void vscode.window.showErrorMessage(
      `${posix.basename(document.uri.path)} could not be edited. It may be read-only.`,
    );
    return;
  }
  const at = document.getText().search(new RegExp(`^(?:# )?CONFIG_${change.name.replace(/\W/g, "")}\\b`, "m"));
  const place = at >= 0 ? document.positionAt(at) : edits[0]?.range.start;
  if (place) editor.revealRange(new vscode.Range(place, place), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Lists each way with all that it changes. Only a row that says "Apply" ends it. */
function confirm(title: string, { plans, blockers }: EditPlans<TextEdit>): Promise<EditPlan<TextEdit> | undefined> {
  const section = (label: string, items: readonly PlanItem[]): PlanRow[] => [
    ...(items.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }] : []),
    ...items.map(([text, description]) => ({
      label: plain(text),
      description: plain(description),
      iconPath: mark(false),
    })),
  ];
  const picker = vscode.window.createQuickPick<PlanRow>();
  Object.assign(picker, { title, placeholder: "Review the changes, then choose Apply", matchOnDescription: true });
  // The click that asked for the change also selects a row and reveals its line, which can move the focus.
  picker.ignoreFocusOut = true;
  picker.items = plans.flatMap((plan, at) => [
    ...(at > 0 ? [{ label: "", kind: vscode.QuickPickItemKind.Separator }] : []),
    {
      plan,
      label: at === 0 ? "Apply" : "Apply this other way",
      iconPath: mark(true),
      description: `${counted(plan.settings.length, "setting")}, ${counted(plan.sideEffects.length, "side effect")}`,
      detail: plan.isDoubtful ? "The result also depends on the toolchain or the base config." : undefined,
    },
    ...section("still in the way", at === 0 ? blockers.map((text) => [text, ""]) : []),
    ...section("sets", plan.settings),
    ...section("side effects", plan.sideEffects),
  ]);
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const plan = picker.selectedItems[0]?.plan;
      if (!plan) return;
      resolve(plan);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

function mark(isChecked: boolean): vscode.ThemeIcon {
  return new vscode.ThemeIcon(isChecked ? "check" : "blank");
}

function columnOf(document: vscode.TextDocument): vscode.ViewColumn | undefined {
  return vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
}

/** A notification turns `[text](target)` into a link, and this text is from the user's files. */
function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}
