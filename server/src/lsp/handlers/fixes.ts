import { type CodeAction, CodeActionKind, type ServerCapabilities, type TextEdit } from "vscode-languageserver";
import type { Finding, Fix } from "../../rules/rule";
import { rangeOf } from "../documents";
import { diagnosticOf, findingsIn } from "../findings";
import type { Session } from "../session";
import { commandOf } from "./commands";

/** A fix can be slow to find, and a selection can hold a whole file. */
const MAX_FINDINGS = 10;

export function serveFixes(session: Session): ServerCapabilities {
  session.connection.onCodeAction(({ textDocument: { uri }, range, context }, token) =>
    session.answer(uri, token, (file) => {
      const wants = (kind: string): boolean => context.only?.some((only) => kind.startsWith(only)) ?? true;
      const [start, end] = [file.offsetAt(range.start), file.offsetAt(range.end)];
      const fixes = (wants(CodeActionKind.QuickFix) ? findingsIn(session, file.path) : [])
        .filter(({ span }) => span.start <= end && start <= span.end)
        .slice(0, MAX_FINDINGS)
        .flatMap((finding) =>
          (session.attempt(finding.fixes) ?? [])
            .filter(({ command }) => command === undefined || session.ownsCommands)
            .map((fix) => actionOf(session, finding, fix)),
        );
      // Other editors have no status bar of ours, so their way to the choices is here.
      const offersChoices = !session.ownsCommands && context.only !== undefined && wants(CodeActionKind.Source);
      const choices = (offersChoices ? session.service.choices(file.path) : []).map(({ key, title, current }) => {
        const command = commandOf(session, uri, `${title}: ${current} (choose another)`, { kind: "choose", key });
        return { title: command.title, kind: CodeActionKind.Source, command };
      });
      return [...fixes, ...choices];
    }),
  );
  const sources = session.ownsCommands ? [] : [CodeActionKind.Source];
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, ...sources] } };
}

function actionOf(session: Session, finding: Finding, { title, edits, command }: Fix): CodeAction {
  const action = { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnosticOf(session, finding)] };
  if (command !== undefined) {
    return { ...action, command: { title, command, arguments: [session.documents.uriOf(finding.span.file.path)] } };
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { span, text } of edits) {
    (changes[session.documents.uriOf(span.file.path)] ??= []).push({ range: rangeOf(span), newText: text });
  }
  return { ...action, edit: { changes } };
}
