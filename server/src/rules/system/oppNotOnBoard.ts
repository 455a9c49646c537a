import { hasNoTable } from "../../platform/capture/domains";
import { placeIn } from "../../platform/fault";
import { pairDevices, pairPolicies } from "../../platform/diff/pairs";
import { formatKHz } from "../../text/units";
import type { Rule } from "../rule";
import type { BoardAndCapture } from "./subject";

export const oppNotOnBoard: Rule<BoardAndCapture> = {
  code: "capture-opp-not-on-board",
  severity: "warning",
  summary: "The tree has an OPP that the captured board does not",
  explanation:
    "The board was booted with another tree, or is in another speed bin, or its regulator or clock refused the OPP. " +
    "Where a hardware table decides the frequencies, trees list the OPPs of every variant of the chip, so this is only a note.",
  *check({ board, captured }) {
    const pairs = [...pairPolicies(board, captured), ...pairDevices(board, captured)];
    const counterparts = new Map(pairs.map(({ before, after }) => [before, after]));
    const reported = new Set<unknown>();
    for (const domain of board.domains) {
      const isFilled = domain.unlisted !== undefined;
      const seen = isFilled ? domain : counterparts.get(domain);
      if (!seen || seen.states.length === 0 || (!isFilled && hasNoTable(seen))) continue;
      const present = new Set(seen.states.map(({ frequencyKHz }) => frequencyKHz));
      for (const { frequencyKHz, node, origin } of domain.table?.opps ?? []) {
        const span = node ? placeIn(node) : origin.span;
        if (!span || present.has(frequencyKHz) || reported.has(node ?? span.start)) continue;
        reported.add(node ?? span.start);
        const advice = isFilled
          ? "The hardware's table lacks it, so it is never used."
          : "Check the speed bin, and that the board booted this tree.";
        const message = `This OPP is not on the board: the capture has no ${formatKHz(frequencyKHz, 10)} for ${domain.name}. ${advice}`;
        yield { span, message, severity: isFilled ? "info" : undefined };
      }
    }
  },
};
