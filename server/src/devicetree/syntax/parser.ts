import { Char, END_OF_TEXT } from "../characters";
import { LimitPassed } from "../limits";
import type { Passage } from "../passage";
import { BlockParser } from "./blocks";
import { IntegerReader } from "./expression";
import { blockClosedEarly, blockLackingBrace, indentAt } from "./indentation";
import { Scanner } from "./scanner";
import type { BlockSyntax, Header, Member, Name, NodeCommand, Statement, SyntaxProblem } from "./syntax";

export interface Parsed {
  readonly passage: Passage;
  readonly statements: readonly Statement[];
  readonly problems: readonly SyntaxProblem[];
  readonly memberCount: number;
  /** It ends inside a statement, as it does before an include in a node. */
  readonly wasCutShort: boolean;
}

export function parse(passage: Passage): Parsed {
  return new Parser(passage).run();
}

/** Each costs another parse of one top-level block. */
const MOST_BRACE_REPAIRS = 4;

class Parser {
  private readonly scanner: Scanner;
  private readonly blocks: BlockParser;
  private readonly statements: Statement[] = [];

  constructor(private readonly passage: Passage) {
    this.scanner = new Scanner(passage.text);
    this.blocks = new BlockParser(passage, this.scanner);
  }

  run(): Parsed {
    const { scanner, passage, statements, blocks } = this;
    try {
      while (scanner.peek() !== END_OF_TEXT) this.statementWithRepairs();
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      const message = `${error.message}, so the rest is not read.`;
      scanner.problems.push({ kind: "limit", start: scanner.at, end: scanner.at + 1, message });
    }
    const { problems, wasCutShort } = scanner;
    return { passage, statements, problems, wasCutShort, memberCount: blocks.memberCount };
  }

  private statementWithRepairs(): void {
    const { scanner, blocks } = this;
    const { at, problemCount } = scanner;
    const { memberCount } = blocks;
    let statement = this.statement();
    while (statement?.kind === "block" && this.planRepair(statement)) {
      scanner.rewind(at, problemCount);
      scanner.peek();
      blocks.memberCount = memberCount;
      statement = this.statement();
    }
    if (statement?.kind === "block" && !statement.isClosed) {
      const { start, end } = statement.name;
      scanner.report("syntax", start, end, 'A "{" in this node is not closed: add "};".');
    }
    if (statement) this.statements.push(statement);
  }

  /** Whether the block's braces do not pair up, and the one at fault has been marked for the next attempt. */
  private planRepair(block: BlockSyntax): boolean {
    const { scanner, blocks } = this;
    const { unclosed, unopened, surplus } = blocks;
    if (unclosed.size + unopened.size + surplus.size >= MOST_BRACE_REPAIRS) return false;
    if (!block.isClosed) return addNew(unclosed, blockLackingBrace(block).bodyStart);
    const code = scanner.peek();
    if (code === END_OF_TEXT || code === Char.slash || blocks.startsTopLevel()) return false;
    const early = block.opens === "nothing" ? undefined : blockClosedEarly(block);
    if (!early) return false;
    const brace = early.bodyEnd - 1;
    const indent = indentAt(scanner.text, brace);
    const opener = blocks.brokenOff.findLast(
      (start) => start > early.bodyStart && start < brace && indentAt(scanner.text, start) === indent,
    );
    return opener === undefined ? addNew(surplus, brace) : addNew(unopened, opener);
  }

  private statement(): Statement | undefined {
    const { scanner, blocks } = this;
    const { at: start, problemCount } = scanner;
    if (scanner.takeText("/dts-v1/")) return this.header("dts-v1", start);
    if (scanner.takeText("/plugin/")) return this.header("plugin", start);
    if (blocks.startsTopLevel()) {
      if (scanner.takeText("/delete-node/")) return this.command("delete-node", start);
      if (scanner.takeText("/omit-if-no-ref/")) return this.command("omit-if-no-ref", start);
    }
    const labels = blocks.labels();
    if (scanner.takeText("/memreserve/")) return this.reservation(start);
    const reference = scanner.takeReference();
    if (reference) return this.node("reference", reference, labels, start);
    const slash = scanner.at;
    if (scanner.peek() === Char.slash && !/[a-z]/.test(scanner.text.charAt(slash + 1))) {
      return this.node("root", { text: "/", start: slash, end: ++scanner.at }, labels, start);
    }
    scanner.rewind(start, problemCount);
    return this.membersOutsideNodes(start);
  }

  private header(kind: Header["kind"], start: number): Header {
    this.blocks.semicolon(`after /${kind}/`);
    return { kind, passage: this.passage, start, end: this.scanner.lastEnd };
  }

  private command(kind: NodeCommand["kind"], start: number): NodeCommand | undefined {
    const { scanner, blocks, passage } = this;
    const target = scanner.startsStatement() ? undefined : scanner.takeReference();
    if (target) {
      blocks.semicolon("after the reference");
      return { kind, passage, target, start, end: scanner.lastEnd };
    }
    scanner.expected("a &label or &{/path}");
    blocks.skipStatement();
    return undefined;
  }

  private reservation(start: number): Statement | undefined {
    const { scanner, blocks, passage } = this;
    const integers = new IntegerReader(scanner);
    const address = integers.primary("an address");
    const size = address === undefined ? undefined : integers.primary("a size");
    if (address === undefined || size === undefined) {
      blocks.skipStatement();
      return undefined;
    }
    blocks.semicolon("after the size");
    return { kind: "memreserve", passage, address: BigInt(address), size: BigInt(size), start, end: scanner.lastEnd };
  }

  private node(opens: "root" | "reference", name: Name, labels: readonly Name[], start: number): Statement | undefined {
    const { scanner, blocks } = this;
    if (opens === "reference" && scanner.text[name.end] === "(") scanner.unknownMacro(name.start + 1, name.end);
    if (scanner.peek() !== Char.openBrace) {
      scanner.expected(`"{" after ${scanner.text.slice(name.start, name.end)}`);
      const hasBody = blocks.recover() || indentAt(scanner.text, scanner.at) > indentAt(scanner.text, start);
      if (!hasBody) return undefined;
    }
    return blocks.block({ opens, name, labels, omitIfUnreferenced: false, start });
  }

  /** Reads up to the next top-level statement as the inside of a node, so that its labels are still known. */
  private membersOutsideNodes(start: number): BlockSyntax {
    const { scanner, blocks, passage } = this;
    const members: Member[] = [];
    // Right after an error, these are only the remains of the statement that had it.
    let isReported = (scanner.problems.at(-1)?.end ?? -1) >= (this.statements.at(-1)?.end ?? 0);
    do {
      const { at, problemCount } = scanner;
      if (scanner.take(Char.closeBrace)) {
        if (!isReported) scanner.report("syntax", at, at + 1, 'This "}" closes nothing: remove it, or add its "{".');
        scanner.take(Char.semicolon);
        isReported = true;
        continue;
      }
      const member = blocks.member();
      if (member) members.push(member);
      if (member && !isReported) {
        const end = member.kind === "block" ? member.name.end : member.end;
        scanner.report("outside-node", at, end, 'This stands outside any node: put it in "/ { }" or "&label { }".');
      }
      isReported ||= scanner.problems.slice(problemCount).some(({ kind }) => kind !== "unknown-macro");
    } while (scanner.peek() !== END_OF_TEXT && scanner.peek() !== Char.slash && !blocks.startsTopLevel());
    const end = scanner.lastEnd;
    return {
      kind: "block",
      passage,
      opens: "nothing",
      name: { text: "", start, end: start },
      labels: [],
      omitIfUnreferenced: false,
      members,
      start,
      end,
      bodyStart: start,
      bodyEnd: end,
      isClosed: members.every((member) => member.kind !== "block" || member.isClosed),
    };
  }
}

function addNew(set: Set<number>, item: number): boolean {
  const isNew = !set.has(item);
  set.add(item);
  return isNew;
}
