import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type {
  Location,
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  VersionedTextDocumentIdentifier,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { isInside } from "../text/paths";
import type { SourceFile, Span } from "../text/source";
import type { FileStore } from "../workspace/fileStore";

const BYTE_ORDER_MARK = "\uFEFF";

export interface OpenDocument {
  readonly uri: string;
  /** With links resolved, as every span has it. */
  readonly path: string;
  readonly buffer: TextDocument;
}

/** A folder as the client spells it, and where it really is. */
interface Spelling {
  readonly given: string;
  readonly real: string;
}

/**
 * The client's open documents, and the translation between its URIs and positions and the analysis's real paths and
 * offsets. Through links, one file may be open under several URIs, each with its own text.
 */
export class Documents {
  private readonly byUri = new Map<string, OpenDocument>();
  /** For each path, the document whose text the analysis has. */
  private readonly byPath = new Map<string, OpenDocument>();
  private folders: readonly Spelling[] = [];
  private standIns = 0;

  constructor(private readonly files: FileStore) {}

  get count(): number {
    return this.byUri.size;
  }

  /** Whether `through` has put in a text that will be taken out again at its end. */
  get hasStandIn(): boolean {
    return this.standIns > 0;
  }

  all(): OpenDocument[] {
    return [...this.byUri.values()];
  }

  open({ uri, languageId, version, text }: TextDocumentItem): OpenDocument {
    const document = { uri, path: this.pathOf(uri), buffer: TextDocument.create(uri, languageId, version, text) };
    this.byUri.set(uri, document);
    this.store(document.path, document);
    return document;
  }

  edit(
    { uri, version }: VersionedTextDocumentIdentifier,
    changes: TextDocumentContentChangeEvent[],
  ): OpenDocument | undefined {
    const document = this.byUri.get(uri);
    if (document) {
      TextDocument.update(document.buffer, changes, version);
      this.store(document.path, document);
    }
    return document;
  }

  close(uri: string): OpenDocument | undefined {
    const document = this.byUri.get(uri);
    if (document) {
      this.byUri.delete(uri);
      this.store(document.path, undefined);
    }
    return document;
  }

  /** The documents that were opened through a link that now leads elsewhere. */
  moved(): OpenDocument[] {
    return this.all().filter(({ uri, path }) => this.files.realPath(pathOfUri(uri)) !== path);
  }

  /** Runs `ask` with this URI's own text standing for its file, and its spelling in every place that is named. */
  through<T>(uri: string, ask: () => T): T {
    const own = this.byUri.get(uri);
    const usual = own && this.byPath.get(own.path);
    if (!own || !usual || own === usual) return ask();
    const isDifferent = Number(textOf(own) !== textOf(usual));
    this.use(own);
    this.standIns += isDifferent;
    try {
      return ask();
    } finally {
      this.standIns -= isDifferent;
      this.use(usual);
    }
  }

  pathOf(uri: string): string {
    return this.byUri.get(uri)?.path ?? this.files.realPath(pathOfUri(uri));
  }

  /** Null for a file that is not open. */
  versionOf(uri: string): number | null {
    return this.byUri.get(uri)?.buffer.version ?? null;
  }

  /** The path as the client spells it, so that a link does not open a second copy of the file. */
  uriOf(path: string): string {
    const open = this.byPath.get(path);
    if (open) return open.uri;
    const holds = ({ real }: Spelling): boolean => isInside(path, real);
    const folder = this.folders.find(holds) ?? this.linksOfOpenDocuments().find(holds);
    return URI.file(folder ? join(folder.given, relative(folder.real, path)) : path).toString();
  }

  /** Markdown in which each link to a line of a file is spelled as `uriOf` does. */
  withClientLinks(markdown: string): string {
    return markdown.replace(/\]\((file:[^\s)#]*)(#L\d+)?\)/g, (_link, uri: string, line: string | undefined) => {
      const target = this.uriOf(pathOfUri(uri)).replace(/[ ()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
      return `](${target}${line ?? ""})`;
    });
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.path), range: this.rangeOf(span) };
  }

  rangeOf({ file, start, end }: Span): Range {
    return { start: this.positionOf(file, start), end: this.positionOf(file, end) };
  }

  positionOf(file: SourceFile, offset: number): Position {
    const { line, character } = linesOf(file).positionAt(offset);
    return { line, character: line === 0 ? character + this.markWidth(file) : character };
  }

  offsetOf(file: SourceFile, { line, character }: Position): number {
    return linesOf(file).offsetAt({
      line,
      character: line === 0 ? Math.max(0, character - this.markWidth(file)) : character,
    });
  }

  setFolders(paths: readonly string[]): void {
    const folders = paths.map((given) => ({ given, real: this.files.realPath(given) }));
    this.folders = folders.sort((a, b) => b.real.length - a.real.length);
  }

  private markWidth({ path }: SourceFile): number {
    return Number(this.byPath.get(path)?.buffer.getText().startsWith(BYTE_ORDER_MARK) ?? false);
  }

  /** The linked folders through which documents were opened, for a client that names no workspace folder. */
  private linksOfOpenDocuments(): Spelling[] {
    return this.all().flatMap(({ uri }) => {
      let given = dirname(pathOfUri(uri));
      let real = this.files.realPath(given);
      if (given === real) return [];
      while (basename(given) === basename(real) && this.files.realPath(dirname(given)) === dirname(real)) {
        [given, real] = [dirname(given), dirname(real)];
      }
      return [{ given, real }];
    });
  }

  /** Of several copies, other files see one with unsaved edits: opening a second copy must not undo them. */
  private store(path: string, latest: OpenDocument | undefined): void {
    const copies = this.all().filter((document) => document.path === path);
    const usual = this.byPath.get(path);
    const preferred = [latest, usual, ...copies].flatMap((copy) => (copy && copies.includes(copy) ? [copy] : []));
    const saved = copies.length > 1 ? this.files.readSaved(path)?.text : undefined;
    const chosen =
      preferred.find((copy) => textOf(copy) !== saved) ?? (usual && copies.includes(usual) ? usual : preferred[0]);
    if (chosen) {
      this.use(chosen);
    } else {
      this.byPath.delete(path);
      this.files.closeBuffer(path);
    }
  }

  private use(document: OpenDocument): void {
    this.byPath.set(document.path, document);
    this.files.setBuffer(document.path, textOf(document));
  }
}

function textOf({ buffer }: OpenDocument): string {
  const text = buffer.getText();
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

type Lines = Pick<SourceFile, "positionAt" | "offsetAt">;
const linesByFile = new WeakMap<SourceFile, Lines>();

/** The protocol also ends a line at a lone CR, which the kernel's tools do not. */
function linesOf(file: SourceFile): Lines {
  let lines = linesByFile.get(file);
  if (!lines)
    linesByFile.set(file, (lines = /\r(?!\n)/.test(file.text) ? TextDocument.create("", "", 0, file.text) : file));
  return lines;
}

/** Any scheme but `file:` gets a folder of its own, so that an old revision never stands in for the file on disk. */
export function pathOfUri(uri: string): string {
  const { scheme, authority, query, path, fsPath } = URI.parse(uri);
  if (scheme === "file") return resolve(fsPath);
  return join(resolve(sep), encodeURIComponent(`${scheme}:${authority}${query}`).slice(0, 250), join(sep, path));
}
