import {
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Completion } from "../../features/language";
import { TRIGGER_CHARACTERS, worthOffering } from "../../features/offering";
import type { Session } from "../session";

const MAX_ITEMS = 500;
/** For a client that does not say that it resolves items. */
const MAX_EAGER_DOCUMENTATION = 20;

const ITEM_KINDS: Record<Completion["kind"], CompletionItemKind> = {
  property: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  reference: CompletionItemKind.Reference,
  symbol: CompletionItemKind.Variable,
  folder: CompletionItemKind.Folder,
  file: CompletionItemKind.File,
  snippet: CompletionItemKind.Snippet,
};

export function serveCompletion(session: Session): ServerCapabilities {
  const { connection, service, documents } = session;
  const support = session.capabilities.textDocument?.completion?.completionItem;
  let offered: readonly Completion[] = [];
  const documentationOf = (completion: Completion | undefined): CompletionItem["documentation"] => {
    const markdown = session.attempt(completion?.documentation);
    return markdown === undefined ? undefined : session.markup(markdown, support?.documentationFormat);
  };
  const itemOf = (completion: Completion, index: number): CompletionItem => {
    const { label, kind, detail, replaces, text = label, isSnippet = false } = completion;
    const keepsSnippet = isSnippet && support?.snippetSupport === true;
    const isEager = !support?.resolveSupport && offered.length <= MAX_EAGER_DOCUMENTATION;
    return {
      label,
      kind: ITEM_KINDS[kind],
      detail,
      documentation: isEager ? documentationOf(completion) : undefined,
      sortText: String(index).padStart(4, "0"),
      textEdit: {
        range: documents.rangeOf(replaces),
        newText: isSnippet && !keepsSnippet ? withoutPlaceholders(text) : text,
      },
      insertTextFormat: keepsSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      // After a folder, the user wants to see what is in it.
      command:
        kind === "folder" && session.ownsCommands ? { title: "", command: "editor.action.triggerSuggest" } : undefined,
      data: index,
    };
  };

  connection.onCompletion(({ textDocument, position, context }, token) =>
    session.answer(
      textDocument.uri,
      token,
      (file) => {
        const offset = documents.offsetOf(file, position);
        const all = worthOffering(service.completions(file.path, offset), file, offset, context?.triggerCharacter);
        offered = all.length > MAX_ITEMS ? bestMatches(all, offset) : all;
        // The client must ask again at each key, so that the list can close once the word is finished.
        return { isIncomplete: true, items: offered.map(itemOf) };
      },
      ({ items }) => items.length > 0,
    ),
  );

  connection.onCompletionResolve((item) => {
    const completion = offered[item.data as number];
    return completion?.label === item.label ? { ...item, documentation: documentationOf(completion) } : item;
  });

  return { completionProvider: { resolveProvider: true, triggerCharacters: TRIGGER_CHARACTERS } };
}

/** Those that start with what was typed, then those that hold it, then those that hold its letters in order. */
function bestMatches(all: readonly Completion[], offset: number): Completion[] {
  const ranks: [Completion[], Completion[], Completion[]] = [[], [], []];
  for (const completion of all) {
    const typed = completion.replaces.file.text.slice(completion.replaces.start, offset).toLowerCase();
    const label = completion.label.toLowerCase();
    const at = label.indexOf(typed);
    if (at >= 0) ranks[at === 0 ? 0 : 1].push(completion);
    else if (holdsInOrder(label, typed)) ranks[2].push(completion);
    if (ranks[0].length === MAX_ITEMS) break;
  }
  return ranks.flat().slice(0, MAX_ITEMS);
}

function holdsInOrder(label: string, letters: string): boolean {
  let at = -1;
  for (const letter of letters) if ((at = label.indexOf(letter, at + 1)) < 0) return false;
  return true;
}

/** Leaves each placeholder's default text, or its first choice. */
function withoutPlaceholders(snippet: string): string {
  return snippet.replace(
    /\\([$}\\])|\$\{\d+:([^}]*)\}|\$\{\d+\|([^,|]*)[^}]*\}|\$\{\d+\}|\$\d+/g,
    (_, escaped?: string, text?: string, choice?: string) => escaped ?? text ?? choice ?? "",
  );
}
