import { join, relative } from "node:path";
import type { KernelVersion } from "../../text/kernelVersion";
import type { SourceFile } from "../../text/source";
import { isTristateName, type Operand, operandsOf } from "../syntax/expression";
import {
  type Entry,
  type KconfigFile,
  type KconfigProblem,
  mapEntry,
  type Source,
  type Statement,
} from "../syntax/tree";
import { loopsIn } from "./loops";
import { type MacroHost, type MacroPlace, Macros } from "./macros";
import {
  type Choice,
  dialectOf,
  holderOf,
  type KconfigModel,
  type KconfigSymbol,
  lineageOf,
  type Loop,
  type MenuNode,
} from "./model";
import { type KconfigSources, sourcedPaths, withModernVariables } from "./sources";

const MAX_SOURCE_DEPTH = 32;
const MAX_SOURCED_FILES = 50_000;
const MAX_STATEMENTS = 500_000;
/** Linux 6.12 has under 7 million on all architectures together. */
const MAX_CHARACTERS = 32_000_000;
const USUAL_FILE_COUNT = 1600;

export interface LinkRequest {
  readonly top: KconfigFile;
  /** Without them, `source` lines are not followed. */
  readonly sources: KconfigSources | undefined;
  readonly host: MacroHost;
  readonly arch: string;
  readonly release: string;
  readonly version: KernelVersion;
}

/** Follows `source` lines, expands macros and joins the definitions of each symbol. Yields a guess at its progress. */
export function* linkKconfig(request: LinkRequest): Generator<number, KconfigModel, undefined> {
  const linker = new Linker(request);
  while (linker.linkSomeFiles()) yield Math.min(0.99, linker.fileCount / USUAL_FILE_COUNT);
  return linker.finish();
}

/** A list of statements that is being linked. */
interface Frame {
  readonly file: SourceFile;
  readonly statements: readonly Statement[];
  readonly parent: MenuNode | undefined;
  /** The files that led here, this one last. */
  readonly chain: readonly string[];
  next: number;
}

class Linker {
  fileCount = 0;
  private statementCount = 0;
  private characterCount = 0;
  private readonly frames: Frame[] = [];
  private readonly macros: Macros;
  private readonly symbols = new Map<string, KconfigSymbol>();
  private readonly namedChoices = new Map<string, Choice>();
  private readonly nodes: MenuNode[] = [];
  private readonly selecting: MenuNode[] = [];
  private readonly files = new Map<string, KconfigFile>();
  private readonly problems: KconfigProblem[] = [];
  private readonly dialect;
  private modules: KconfigSymbol | undefined;
  private title = "Main menu";
  private isComplete = true;

  constructor(private readonly request: LinkRequest) {
    this.macros = new Macros(request.host);
    const { sources, version } = request;
    this.dialect = dialectOf(version, sources?.files.read(join(sources.root, "scripts/kconfig/symbol.c"))?.text ?? "");
    this.enter(request.top, undefined, []);
  }

  /** False once there is no more to do. */
  linkSomeFiles(): boolean {
    const pauseAt = this.fileCount + 8;
    for (let frame = this.frames.at(-1); frame && this.fileCount < pauseAt; frame = this.frames.at(-1)) {
      const statement = frame.statements[frame.next++];
      if (statement) this.link(statement, frame);
      else this.frames.pop();
    }
    return this.frames.length > 0;
  }

  finish(): KconfigModel {
    const { symbols, nodes, modules, files, problems, dialect, title, isComplete } = this;
    for (const node of this.selecting) {
      const { symbol } = node;
      for (const { target, condition, isWeak } of node.entry.selections) {
        const selected = symbols.get(target.name);
        if (symbol) selected?.selectors.push({ symbol, node, condition, target, isWeak });
      }
    }
    let found: Loop[] | undefined;
    const loops = (): Loop[] => (found ??= loopsIn(symbols));
    const { arch, release } = this.request;
    return {
      arch,
      release,
      dialect,
      title,
      symbols,
      symbolList: [...symbols.values()],
      nodes,
      modules,
      files,
      problems,
      isComplete,
      loops,
    };
  }

  private link(statement: Statement, frame: Frame): void {
    this.statementCount++;
    const { file } = frame;
    if (statement.kind === "source") this.source(statement, frame);
    else if (statement.kind === "call") this.expand(statement.macro, file);
    else if (statement.kind === "assignment") {
      const { name, operator, value } = statement;
      this.macros.assign(this.expand(name, file).name, operator, value, this.placeOf(name, file));
    } else if (statement.kind === "mainmenu") {
      for (const { text } of statement.prompts) this.title = this.expandPath(text, file) ?? text.name;
    } else {
      this.place(statement.hasMacros ? mapEntry(statement, (operand) => this.expand(operand, file)) : statement, frame);
    }
  }

  private place(entry: Entry, { file, parent, chain }: Frame): void {
    const symbol = entry.kind === "config" && entry.name?.kind === "symbol" ? this.symbol(entry.name.name) : undefined;
    if (entry.kind === "config" && !symbol) return;
    const choice = entry.kind === "choice" ? this.choice(entry.name?.name) : undefined;
    const node: MenuNode = { index: this.nodes.length, entry, file, parent, symbol, choice };
    this.nodes.push(node);
    choice?.definitions.push(node);
    if (entry.children) this.frames.push({ file, statements: entry.children, parent: node, chain, next: 0 });
    if (!symbol) return;
    symbol.definitions.push(node);
    if (entry.selections.length > 0) this.selecting.push(node);
    symbol.type ??= entry.type;
    if (entry.flags.includes("modules")) this.modules ??= symbol;
    const holder = holderOf(node);
    if (holder?.choice && !symbol.choice) this.join(holder.choice, symbol, node);
  }

  private join(choice: Choice, symbol: KconfigSymbol, node: MenuNode): void {
    if (this.dialect.choicesHaveModes) {
      // There, an entry that depends on an earlier one in the block is its sub-option, and not an alternative to it.
      const blocks = lineageOf(node);
      const opening = blocks.findIndex((block) => block.choice === choice);
      const conditions = blocks.slice(0, opening).flatMap(({ entry }) => entry.dependsOn);
      const isSubOption = [...conditions, ...node.entry.prompts.map(({ condition }) => condition)]
        .flatMap((condition) => operandsOf(condition))
        .some(({ name }) =>
          this.symbols.get(name)?.definitions.some(({ index }) => index > (blocks[opening]?.index ?? 0)),
        );
      if (isSubOption) return;
    }
    symbol.type ??= choice.definitions[0]?.entry.type ?? choice.members[0]?.type;
    symbol.choice = choice;
    choice.members.push(symbol);
  }

  private symbol(name: string): KconfigSymbol {
    let symbol = this.symbols.get(name);
    if (!symbol) {
      symbol = {
        index: this.symbols.size,
        name,
        type: undefined,
        definitions: [],
        selectors: [],
        choice: undefined,
      };
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  private choice(name: string | undefined): Choice {
    const choice = this.namedChoices.get(name ?? "") ?? { definitions: [], members: [] };
    if (name) this.namedChoices.set(name, choice);
    return choice;
  }

  private source(source: Source, { file, parent, chain }: Frame): void {
    const { sources } = this.request;
    const pattern = this.expandPath(source.path, file);
    if (!sources || pattern === undefined) {
      this.isComplete = false;
      return;
    }
    const refuse = (message: string): void => {
      this.isComplete = false;
      this.problems.push({ kind: "source", span: file.span(source.path.start, source.path.end), message });
    };
    const limit = this.limitReached(chain);
    if (limit !== undefined) {
      refuse(`This file and those after it are not read: the limit is ${limit}.`);
      this.frames.length = 0;
      return;
    }
    for (const path of sourcedPaths(sources, file.path, source, pattern).reverse()) {
      const parsed = sources.parsed(path);
      const shown = (): string => relative(sources.root, path);
      if (parsed && chain.includes(parsed.file.path)) refuse(`${shown()} ends up sourcing itself.`);
      else if (parsed) this.enter(parsed, parent, chain);
      else if (!source.isOptional) refuse(`${shown()} ${sources.files.whyUnreadable(path)}.`);
    }
  }

  private limitReached(chain: readonly string[]): string | undefined {
    if (chain.length >= MAX_SOURCE_DEPTH) return `${MAX_SOURCE_DEPTH} nested files`;
    if (this.fileCount >= MAX_SOURCED_FILES) return `${MAX_SOURCED_FILES} files`;
    if (this.characterCount >= MAX_CHARACTERS) return `${MAX_CHARACTERS} characters`;
    return this.statementCount >= MAX_STATEMENTS ? `${MAX_STATEMENTS} statements` : undefined;
  }

  private enter(parsed: KconfigFile, parent: MenuNode | undefined, chain: readonly string[]): void {
    const { file, statements } = parsed;
    this.fileCount++;
    this.characterCount += file.text.length;
    const unread = parsed.problems.find(({ kind }) => kind === "source");
    if (unread) {
      this.isComplete = false;
      this.problems.push(unread);
    }
    this.files.set(file.path, parsed);
    this.frames.push({ file, statements, parent, chain: [...chain, file.path], next: 0 });
  }

  private expand(operand: Operand, file: SourceFile): Operand {
    if (operand.kind !== "macro" && operand.kind !== "quotedMacro") return operand;
    const isQuoted = operand.kind === "quotedMacro";
    const name = this.macros.expand(operand.name, this.placeOf(operand, file), isQuoted);
    if (name === undefined) return { ...operand, kind: "unknown" };
    return { ...operand, kind: isQuoted || isTristateName(name) ? "constant" : "symbol", name };
  }

  /** In a path, a variable that make does not set is taken to be empty, as it nearly always is. */
  private expandPath(path: Operand, file: SourceFile): string | undefined {
    if (!path.name.includes("$")) return path.name;
    const place = this.placeOf(path, file);
    const text = withModernVariables(path.name).replace(
      /\$\([A-Z_]+\)/g,
      (use) => this.macros.expand(use, place) ?? "",
    );
    return this.macros.expand(text, place);
  }

  private placeOf({ start, end }: Operand, file: SourceFile): MacroPlace {
    return {
      fileName: () => relative(this.request.sources?.root ?? "", file.path),
      line: () => file.lineAt(start) + 1,
      complain: (kind, message) => this.problems.push({ kind, span: file.span(start, end), message }),
    };
  }
}
