import {
  type DocumentSymbol,
  type Location,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { OutlineItem } from "../../features/language";
import type { Span } from "../../text/source";
import type { Documents } from "../documents";
import type { Session } from "../session";

const MAX_LOCATIONS = 5000;
const MAX_SYMBOLS = 20_000;

const SYMBOL_KINDS: Record<OutlineItem["kind"], SymbolKind> = {
  group: SymbolKind.Namespace,
  node: SymbolKind.Class,
  property: SymbolKind.Property,
  symbol: SymbolKind.Variable,
};

/** Hover, definition, references, outline and links. */
export function serveNavigation(session: Session): ServerCapabilities {
  const { connection, service, documents } = session;
  const support = session.capabilities.textDocument;
  const locations = (spans: readonly Span[]): Location[] =>
    spans.slice(0, MAX_LOCATIONS).map((span) => documents.locationOf(span));

  connection.onHover(({ textDocument, position }, token) =>
    session.answer(
      textDocument.uri,
      token,
      (file) => {
        const hover = service.hover(file.path, documents.offsetOf(file, position));
        if (!hover) return null;
        const contents = session.markup(hover.markdown, support?.hover?.contentFormat);
        return { range: documents.rangeOf(hover.span), contents };
      },
      () => true,
    ),
  );

  connection.onDefinition(({ textDocument, position }, token) =>
    session.answer(textDocument.uri, token, (file) =>
      locations(service.definitions(file.path, documents.offsetOf(file, position))),
    ),
  );

  connection.onReferences(({ textDocument, position }, token) =>
    session.answer(textDocument.uri, token, (file) =>
      locations(service.references(file.path, documents.offsetOf(file, position))),
    ),
  );

  connection.onDocumentSymbol(({ textDocument: { uri } }, token) =>
    session.answer(uri, token, (file) => {
      const symbols = symbolsOf(documents, service.outline(file.path), { left: MAX_SYMBOLS });
      return support?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(symbols, uri);
    }),
  );

  connection.onDocumentLinks(({ textDocument }, token) =>
    session.answer(textDocument.uri, token, (file) =>
      service
        .links(file.path)
        .slice(0, MAX_LOCATIONS)
        .map(({ span, path }) => ({ range: documents.rangeOf(span), target: documents.uriOf(path) })),
    ),
  );

  return {
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: { label: "kwatt" },
    documentLinkProvider: {},
  };
}

function symbolsOf(documents: Documents, items: readonly OutlineItem[], budget: { left: number }): DocumentSymbol[] {
  const kept = items.slice(0, budget.left);
  budget.left -= kept.length;
  return kept.map(({ name, detail, kind, span, nameSpan, children = [] }) => ({
    // VS Code drops the whole outline for one blank name, or one name outside its range.
    name: name.trim() || "(unnamed)",
    detail,
    kind: SYMBOL_KINDS[kind],
    range: documents.rangeOf(span),
    selectionRange: documents.rangeOf(nameSpan.start >= span.start && nameSpan.end <= span.end ? nameSpan : span),
    children: symbolsOf(documents, children, budget),
  }));
}

function flatten(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}
