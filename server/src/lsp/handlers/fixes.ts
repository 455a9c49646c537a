import {
  type CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { OptionAction } from "../../features/language";
import type { Finding, Fix } from "../../rules/rule";
import { APPLY_FIX, editsOf, workspaceEditOf } from "../edits";
import { diagnosticOf, findingsIn } from "../findings";
import type { Session } from "../session";
import { commandOf } from "./commands";

/** A fix can be slow to find, and a selection can hold a whole file. */
const MAX_FINDINGS = 10;

export function serveFixes(session: Session): ServerCapabilities {
  const { documents } = session;
  session.connection.onCodeAction(({ textDocument: { uri }, range, context }, token) =>
    session.answer(uri, token, (file) => {
      const wants = (kind: string): boolean => context.only?.some((only) => kind.startsWith(only)) ?? true;
      const [start, end] = [documents.offsetOf(file, range.start), documents.offsetOf(file, range.end)];
      const fixes = (wants(CodeActionKind.QuickFix) ? findingsIn(session, file.path) : [])
        .filter(({ span }) => span.start <= end && start <= span.end)
        .slice(0, MAX_FINDINGS)
        .flatMap((finding) =>
          (session.attempt(finding.fixes) ?? [])
            .filter(({ command }) => command === undefined || session.ownsCommands)
            .map((fix) => actionOf(session, finding, fix)),
        );
      const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
      const actions = (wants(CodeActionKind.QuickFix) ? session.service.actions(file.path, start) : [])
        .flatMap((action) => optionActions(session, action, isAutomatic))
        .filter(({ title }) => !fixes.some((fix) => fix.title === title));
      // Other editors have no status bar of ours, so their way to the choices is here.
      const offersChoices = !session.ownsCommands && context.only !== undefined && wants(CodeActionKind.Source);
      const choices = (offersChoices ? session.service.choices(file.path) : []).map(({ key, title, current }) => {
        const command = commandOf(session, uri, `${title}: ${current} (choose another)`, { kind: "choose", key });
        return takesLiterals(session) ? { title: command.title, kind: CodeActionKind.Source, command } : command;
      });
      return [...fixes, ...actions, ...choices];
    }),
  );
  if (!takesLiterals(session)) return { codeActionProvider: true };
  const sources = session.ownsCommands ? [] : [CodeActionKind.Source];
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, ...sources] } };
}

/** An older client knows only commands, and sends the chosen one back. */
function takesLiterals({ capabilities }: Session): boolean {
  return capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

/** The editor asks at every move of the cursor. Ours then gets a command, so that nothing slow is done unasked. */
function optionActions(
  session: Session,
  { title, option, fixes }: OptionAction,
  isAutomatic: boolean,
): (CodeAction | Command)[] {
  if (!option || !isAutomatic || !session.ownsCommands) {
    return (session.attempt(fixes) ?? []).map((fix) => actionOf(session, undefined, fix));
  }
  const target = { uri: session.documents.uriOf(option.config), name: option.name, value: option.value };
  return [
    { title, kind: CodeActionKind.QuickFix, command: { title, command: "kwatt.changeOption", arguments: [target] } },
  ];
}

function actionOf(
  session: Session,
  finding: Finding | undefined,
  { title, edits, command }: Fix,
): CodeAction | Command {
  const action = { title, kind: CodeActionKind.QuickFix, diagnostics: finding && [diagnosticOf(session, finding)] };
  if (finding && command !== undefined) {
    const own = { title, command, arguments: [session.documents.uriOf(finding.span.file.path)] };
    return takesLiterals(session) ? { ...action, command: own } : own;
  }
  const changes = editsOf(session, edits);
  return takesLiterals(session)
    ? { ...action, edit: workspaceEditOf(session, changes) }
    : { title, command: APPLY_FIX, arguments: [changes] };
}
