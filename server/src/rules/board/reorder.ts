/** Puts cells into another order. The comments about a cell go with it. */
import type { Cell, DtProperty } from "../../devicetree/tree";
import { type Span, textOf } from "../../text/source";
import type { Edit, Fix } from "../rule";
import { endedComment, hasDirective, indentOf, isComment, restOfLine, tokensIn } from "./tokens";

/** A cell's place in its list, and the comments that are about it. */
interface Seat {
  readonly cell: Span;
  /** On lines of their own. */
  readonly above: Span[];
  readonly before: Span[];
  /** Straight after the cell. */
  readonly beside: Span[];
  /** After the `>,` or `>;` that follows the cell. */
  readonly after: Span[];
  punctuationEnd: number;
}

/** `cells` are neighbours in `property`, and `sorted` has the same ones in the order wanted. */
export function reorderCells(
  title: string,
  property: DtProperty,
  cells: readonly Cell[],
  sorted: readonly Cell[],
): Fix[] {
  const seats = seatsOf(property, cells);
  if (!seats) return [];
  const moves = seats.flatMap((seat, index) => {
    const guest = seats[cells.findIndex((cell) => cell === sorted[index])];
    return guest && guest !== seat ? { seat, guest } : [];
  });
  return [{ title, edits: joined(moves.flatMap(({ seat, guest }) => [...vacate(seat), ...occupy(seat, guest)])) }];
}

/** Nothing unless each cell is one token of its own in the property's text. */
function seatsOf({ nameSpan, span }: DtProperty, cells: readonly Cell[]): Seat[] | undefined {
  const { file } = span;
  if (hasDirective(span)) return undefined;
  const trailing = restOfLine(file.span(span.end));
  const tokens = [...tokensIn(file.span(nameSpan.end, span.end)), ...(trailing.every(isComment) ? trailing : [])];
  const positions = cells.map((cell) =>
    tokens.findIndex(({ start, end }) => cell.span.file === file && start === cell.span.start && end === cell.span.end),
  );
  if (positions.some((position, index) => position <= (positions[index - 1] ?? -1))) return undefined;
  const seats = cells.map(({ span: cell }): Seat => ({
    cell,
    above: [],
    before: [],
    beside: [],
    after: [],
    punctuationEnd: cell.end,
  }));
  const lineOf = ({ start }: Span): number => file.lineAt(start);
  const isWord = (token: Span | undefined): boolean => token !== undefined && /^[&\w]/.test(textOf(token));
  const [first = 0, last = 0] = [positions[0], positions.at(-1)];
  const from = tokens.findLastIndex((token, index) => index < first && isWord(token));
  const to = tokens.findIndex((token, index) => index > last && isWord(token));
  const around = tokens.slice(from + 1, to < 0 ? undefined : to);
  // In `/* a */ <&a>, /* b */ <&b>`, each comment is about the cell after it.
  const isLeading =
    from < 0 &&
    tokens.slice(0, first).some(isComment) &&
    !around.some((token) => isComment(token) && token.start > (tokens[last]?.start ?? 0));
  let reached = 0;
  for (const token of around) {
    const [previous, next] = [seats[reached - 1], seats[reached]];
    const follows = previous && lineOf(previous.cell) === lineOf(token) ? previous : undefined;
    const precedes = next && lineOf(next.cell) === file.lineAt(token.end) ? next : undefined;
    const beginsLine = file.text.slice(file.lineStart(lineOf(token)), token.start).trim() === "";
    if (token.start === next?.cell.start) reached++;
    else if (!isComment(token)) {
      if (follows && /^[>,;]$/.test(textOf(token))) follows.punctuationEnd = token.end;
    } else if (follows && !(isLeading && precedes)) {
      (follows.punctuationEnd === follows.cell.end ? follows.beside : follows.after).push(token);
    } else if (precedes && (previous !== undefined || isLeading || beginsLine)) precedes.before.push(token);
    else if (next && beginsLine) next.above.push(token);
  }
  // One comment at the end of a line with several cells is about all of them.
  const [end, ...others] = seats.toReversed();
  if (end && others[0] && lineOf(others[0].cell) === lineOf(end.cell) && others[0].after.length === 0)
    end.after.length = 0;
  return seats;
}

function vacate({ cell: { file }, above, before, beside, after }: Seat): Edit[] {
  const withSpaceBefore = ({ start, end }: Span): Span => {
    while (/[ \t]/.test(file.text[start - 1] ?? "")) start--;
    return file.span(start, end);
  };
  return [
    ...above.map(({ start, end }) => file.span(file.lineEnd(file.lineAt(start) - 1), end)),
    ...before.map(({ start, end }) => file.span(start, file.text[end] === " " ? end + 1 : end)),
    ...[...beside, ...after].map(withSpaceBefore),
  ].map((span) => ({ span, text: "" }));
}

function occupy({ cell, punctuationEnd }: Seat, guest: Seat): Edit[] {
  const { file } = cell;
  const trailing = (comments: readonly Span[], offset: number): Edit => {
    const isLineDone = restOfLine(file.span(offset)).every(isComment);
    const texts = comments.map((comment) => ` ${isLineDone ? textOf(comment) : endedComment(comment, cell)}`);
    return { span: file.span(offset), text: texts.join("") };
  };
  const above = guest.above.map((comment) => indentOf(cell) + textOf(comment) + file.newline);
  const opening = file.text[cell.start - 1] === "<" ? cell.start - 1 : cell.start;
  const isBare = punctuationEnd === cell.end;
  return [
    { span: file.span(lineStartOutsideComments(cell)), text: above.join("") },
    { span: file.span(opening), text: guest.before.map((comment) => `${textOf(comment)} `).join("") },
    { span: cell, text: textOf(guest.cell) },
    trailing(isBare ? [...guest.beside, ...guest.after] : guest.beside, cell.end),
    trailing(isBare ? [] : guest.after, punctuationEnd),
  ].filter(({ text }) => text !== "");
}

function lineStartOutsideComments({ file, start }: Span): number {
  const lineStart = file.lineStart(file.lineAt(start));
  const isInside = /^(?:(?!\/[*/]).)*\*\//.test(file.text.slice(lineStart, start));
  const opening = isInside ? file.text.lastIndexOf("/*", lineStart) : -1;
  return opening < 0 ? lineStart : lineStartOutsideComments(file.span(opening));
}

/** Edits that touch become one, since clients differ on the order of those. */
function joined(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    const last = result.at(-1);
    if (!last || last.span.end < edit.span.start) result.push(edit);
    else {
      const span = last.span.file.span(last.span.start, Math.max(last.span.end, edit.span.end));
      result[result.length - 1] = { span, text: last.text + edit.text };
    }
  }
  return result;
}
