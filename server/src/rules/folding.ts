/** One cause gives one finding. */
import { distinctBy, groupedBy } from "../text/collections";
import type { Edit, Finding, Fix } from "./rule";

export interface Folded extends Finding {
  /** The findings that this one stands for, itself included. */
  readonly members: readonly Finding[];
}

/** Call it after silencing, so that a comment at one place silences that place alone. */
export function folded(findings: readonly Finding[]): Folded[] {
  const groups = groupedBy(findings, (finding) => {
    const { fold, code, severity, span } = finding;
    return fold ? [code, severity, span.file.path, fold.cause].join("\n") : finding;
  });
  return groups.map((members) => {
    const [first, ...others] = members.sort((a, b) => a.span.start - b.span.start);
    const { fold } = first;
    if (!fold || others.length === 0) return { ...first, members };
    const labelOf = (member: Finding): string => member.fold?.label ?? member.message;
    const { fixTitle } = fold;
    return {
      ...first,
      members,
      message: fold.message(members.map(labelOf)),
      related: [...others.map((other) => ({ span: other.span, message: labelOf(other) })), ...(first.related ?? [])],
      fixes: () => {
        const own = first.fixes?.() ?? [];
        const all =
          fixTitle === undefined
            ? []
            : together(
                fixTitle,
                members.map(({ fixes }) => fixes?.() ?? []),
              );
        return all.length > 0 ? [...all, ...own.slice(1)] : own;
      },
    };
  });
}

/** The first fix of each list as one. None unless each list has one, and they can all be applied. */
export function together(title: string, fixes: readonly (readonly Fix[])[]): Fix[] {
  if (fixes.length < 2) return fixes.flat();
  if (fixes.some(({ length }) => length === 0)) return [];
  const edits = distinctBy(
    fixes.flatMap(([fix]) => fix?.edits ?? []),
    ({ span, text }) => [span.file.path, span.start, span.end, text].join("\n"),
  );
  return groupedBy(edits, ({ span }) => span.file.path).some(overlap) ? [] : [{ title, edits }];
}

function overlap(edits: readonly Edit[]): boolean {
  const spans = edits.map(({ span }) => span).sort((a, b) => a.start - b.start || a.end - b.end);
  return spans.some(({ start }, index) => start < (spans[index - 1]?.end ?? 0));
}
