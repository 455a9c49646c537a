import { diffPlatforms } from "../../platform/diff/diff";
import { type Difference, formatFigure } from "../../platform/diff/difference";
import { cpusNamed } from "../../platform/easVerdict";
import { placeIn } from "../../platform/fault";
import { formatKHz, listed } from "../../text/units";
import type { Span } from "../../text/source";
import type { FindingDraft, Rule } from "../rule";
import type { BoardAndCapture } from "./subject";

/** These follow from the others, which say where the cause is. */
const DERIVED: readonly Difference["kind"][] = ["performance", "cost", "inefficient", "eas"];
const ADVICE = "Boot this tree and capture again, or fix the tree.";

export const captureDiffers: Rule<BoardAndCapture> = {
  code: "capture-differs",
  severity: "warning",
  summary: "The tree and the attached capture disagree",
  explanation:
    "A voltage, power, capacity, idle state or policy on the board differs from the tree's, or the board has an " +
    "OPP that the tree lacks. `kwatt diff` lists every difference, including those that follow from these.",
  *check({ board, captured }) {
    const byPlace = new Map<string, { span: Span; differences: Difference[] }>();
    for (const difference of diffPlatforms(captured, board)) {
      const { kind, after, afterSpan: span } = difference;
      // An OPP that only the tree has is another rule's, and the figures that were filled in are the capture's own.
      if (!span || span.file === captured.capture?.file || DERIVED.includes(kind) || (kind === "opp" && after))
        continue;
      const key = `${span.file.path} ${span.start}`;
      byPlace.set(key, { span, differences: [...(byPlace.get(key)?.differences ?? []), difference] });
    }
    for (const { span, differences } of byPlace.values()) {
      yield {
        span,
        message: `${differences.slice(0, 3).map(sentence).join(" ")} ${ADVICE}`,
        related: differences.flatMap(({ beforeSpan }) =>
          beforeSpan ? [{ span: beforeSpan, message: "On the board." }] : [],
        ),
      };
    }
    yield* unlistedRows({ board, captured });
  },
};

function sentence({ kind, subject, what, before, after, unit }: Difference): string {
  if (kind === "boost")
    return `${subject}: ${what} ${after ? "here, but not on the board" : "on the board, but not here"}.`;
  if (typeof after === "boolean")
    return `${subject}: the ${what} is ${after ? "not on the board" : "on the board, but not in this tree"}.`;
  return `${subject}: ${what} ${formatFigure(after, unit)} here, but ${formatFigure(before, unit)} on the board.`;
}

function* unlistedRows({ board }: BoardAndCapture): Generator<FindingDraft> {
  for (const { unlisted = [], table, cpus } of board.domains) {
    if (unlisted.length === 0 || !table) continue;
    const frequencies = listed(unlisted.map(({ frequencyKHz }) => formatKHz(frequencyKHz, 10)));
    yield {
      span: placeIn(table.node),
      message: `The hardware offers ${frequencies} for ${cpusNamed(cpus)}, and the driver drops what this table lacks. Add the OPPs.`,
      related: unlisted.flatMap(({ origin }) => (origin.span ? [{ span: origin.span, message: "On the board." }] : [])),
    };
  }
}
