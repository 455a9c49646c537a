import type { SourceFile, Span } from "../../text/source";
import { type Passage, PassageWriter } from "../passage";
import type { BlockSyntax, NodeCommand, PropertySyntax, Statement } from "../syntax/syntax";
import { ROOT } from "./draft";
import { type Merger, spanOf } from "./merger";

export function mergeStatements(merger: Merger, statements: readonly Statement[], isPlugin: boolean): void {
  for (const statement of statements) {
    if (statement.kind === "delete-node" || statement.kind === "omit-if-no-ref") runCommand(merger, statement);
    else if (statement.kind !== "block") continue;
    else if (statement.opens === "root") merger.merge(ROOT, statement);
    else if (statement.opens === "nothing") merger.detach("…", statement);
    else if (isPlugin && becomesFragment(merger, statement)) addFragment(merger, statement);
    else reopen(merger, statement);
  }
}

function reopen(merger: Merger, block: BlockSyntax): void {
  const { passage, name } = block;
  const node = merger.follow(passage, name, merger.resolve(name.text));
  if (node !== undefined) merger.merge(node, block);
  else merger.detach(passage.text.slice(name.start, name.end), block);
}

function runCommand(merger: Merger, command: NodeCommand): void {
  const node = merger.follow(command.passage, command.target, merger.resolve(command.target.text));
  if (node === undefined) return;
  if (command.kind === "omit-if-no-ref") merger.drafts.edit(node).omitIfUnreferenced = true;
  else merger.remove(node, spanOf(command));
}

/** In an overlay, only a label of its own is reopened in place. */
function becomesFragment(merger: Merger, { name, labels, passage }: BlockSyntax): boolean {
  return labels.length === 0 && (passage.text[name.start + 1] === "{" || merger.resolve(name.text) === undefined);
}

/** Spells out `&label { }` as `fragment@N { target = <&label>; __overlay__ { }; }`. */
function addFragment(merger: Merger, block: BlockSyntax): void {
  const { id } = merger.addChild(ROOT, `fragment@${merger.fragmentCount++}`);
  merger.write(id, block, [targetProperty(block)]);
  merger.create(id, "__overlay__", block);
}

function targetProperty(block: BlockSyntax): PropertySyntax {
  const { text } = block.name;
  const isPath = text.startsWith("/");
  const name = isPath ? "target-path" : "target";
  const value = isPath ? `"${text}"` : `<&${text.includes("/") ? `{${text}}` : text}>`;
  const passage = passageAt(spanOf(block, block.name), name + value);
  const end = passage.text.length;
  const references = isPath ? [] : [{ text, start: name.length + 1, end: end - 1, isPhandle: true }];
  const flags = { isIncomplete: false, includesBinary: false };
  return {
    kind: "property",
    passage,
    name,
    start: 0,
    end,
    valueStart: name.length,
    valueEnd: end,
    references,
    ...flags,
  };
}

/** Stands for the root's block in a file that has none. */
export function emptyBlock(file: SourceFile): BlockSyntax {
  return {
    kind: "block",
    passage: passageAt(file.span(0), "/"),
    opens: "root",
    name: { text: "/", start: 0, end: 1 },
    labels: [],
    omitIfUnreferenced: false,
    members: [],
    start: 0,
    end: 1,
    bodyStart: 0,
    bodyEnd: 1,
    isClosed: true,
  };
}

/** Text that nobody wrote, which is put down to `span`. */
function passageAt({ file, start, end }: Span, text: string): Passage {
  const writer = new PassageWriter(file);
  writer.insert(text, start, end);
  return writer.take();
}
