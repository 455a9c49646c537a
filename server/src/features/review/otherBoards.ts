/** What an edit to a `.dtsi` breaks on boards other than the one that it is shown in. */
import { basename, dirname } from "node:path";
import { type Finding, isSerious, placeKey } from "../../rules/rule";
import { groupedBy } from "../../text/collections";
import type { Job } from "../../text/job";
import { isInside } from "../../text/paths";
import type { SourceFile, Span } from "../../text/source";
import { counted } from "../../text/units";
import { boardTree } from "../../workspace/boards";
import { boardsReaching } from "../../workspace/devicetree/reach";
import { sideWorkspaceOf } from "../../workspace/sideWorkspace";
import type { Workspace } from "../../workspace/workspace";
import { diagnosticOf } from "../diagnostic";
import { findingsOf } from "../findings";
import { findingChanges } from "./findingChanges";

interface Broken {
  readonly board: string;
  readonly finding: Finding;
}

/** The errors and warnings that other boards did not have with `earlierText`, each on an edited line of the file. */
export function* findingsOnOtherBoards(editor: Workspace, path: string, earlierText: string): Job<Finding[]> {
  const file = editor.files.read(path);
  const shown = boardTree(editor, path);
  // A half-typed line breaks every board alike, and is already marked.
  if (!file || !shown || file.text === earlierText || shown.problems.some(({ span }) => span.file === file)) return [];
  const known = new Set(findingsOf(editor, path).filter(isSerious).map(placeKey));
  const top = editor.folderPaths().find((folder) => isInside(path, folder)) ?? dirname(path);
  const side = sideWorkspaceOf(editor, "other boards");
  const { workspace } = side;
  function* seriousOn(board: string): Job<Finding[]> {
    yield;
    yield* side.answer(() => boardTree(workspace, board));
    yield;
    return yield* side.answer(() => findingsOf(workspace, board).filter(isSerious));
  }

  const suspects = new Map<string, Finding[]>();
  for (const board of (yield* side.answer(() => boardsReaching(workspace, top, [path]))) ?? []) {
    const found = yield* seriousOn(board);
    if (found.some((finding) => !known.has(placeKey(finding)))) suspects.set(board, found);
  }
  const broken: Broken[] = [];
  workspace.files.setBuffer(path, earlierText);
  for (const [board, found] of suspects) {
    const now = found.map(diagnosticOf);
    const { added } = findingChanges((yield* seriousOn(board)).map(diagnosticOf), now);
    const fresh = found.filter(
      (finding, index) => added.some((one) => one === now[index]) && !known.has(placeKey(finding)),
    );
    broken.push(...fresh.map((finding) => ({ board, finding })));
  }
  const edited = editedLines(file, earlierText);
  const placed = broken.map((one) => ({ ...one, line: lineFor(file, edited, one.finding) }));
  return groupedBy(placed, ({ line, finding }) => `${line} ${finding.code} ${finding.severity}`).map((alike) =>
    findingAt(lineSpan(file, alike[0].line), alike),
  );
}

/** The lines that the earlier text did not have; after a deletion alone, the line where the texts part. */
function editedLines({ text }: SourceFile, earlierText: string): number[] {
  const [old, now] = [earlierText.split(/\r\n?|\n/), text.split(/\r\n?|\n/)];
  const first = Math.max(
    now.findIndex((line, index) => line !== old[index]),
    0,
  );
  const unmatched = new Map<string, number>();
  for (const line of old.slice(first)) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  const edited = [...now.keys()].slice(first).filter((index) => {
    const left = unmatched.get(now[index] ?? "") ?? 0;
    unmatched.set(now[index] ?? "", left - 1);
    return left <= 0 && now[index]?.trim() !== "";
  });
  // Lines that repeat, as those of OPPs do, are matched too early, but the first that differs is surely edited.
  return [...new Set([first, ...edited])];
}

/** The edited line that is nearest to a place of the finding in this file, or else the first. */
function lineFor(file: SourceFile, edited: readonly number[], { span, related = [] }: Finding): number {
  const own = [span, ...related.map((other) => other.span)].filter((place) => place.file.path === file.path);
  const distance = (line: number): number => Math.min(...own.map(({ start }) => Math.abs(file.lineAt(start) - line)));
  return edited.reduce((best, line) => (distance(line) < distance(best) ? line : best));
}

function lineSpan(file: SourceFile, line: number): Span {
  const [start, text] = [file.offsetAt({ line, character: 0 }), file.lineText(line)];
  return file.span(
    start + text.length - text.trimStart().length,
    start + Math.max(text.trimEnd().length, text.length - text.trimStart().length),
  );
}

function findingAt(span: Span, alike: readonly [Broken, ...Broken[]]): Finding {
  const [{ board, finding }] = alike;
  const others = new Set(alike.map((one) => one.board)).size - 1;
  const more = others > 0 ? ` and ${counted(others, "other board")}` : "";
  return {
    code: finding.code,
    severity: finding.severity,
    span,
    message: `On ${basename(board)}${more}: ${finding.message}`,
    related: [
      ...alike.map((one) => ({ span: one.finding.span, message: `On ${basename(one.board)}` })),
      ...(finding.related ?? []),
    ],
  };
}
