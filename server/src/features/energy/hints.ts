import type { OppEntry } from "../../platform/oppTable";
import type { Platform } from "../../platform/platform";
import { escapeMarkdown } from "../../text/markdown";
import type { SourceFile } from "../../text/source";
import { formatHz } from "../../text/units";
import { caveatsOf, withCaveats } from "../caveats";
import type { Hint } from "../language";
import { explainDomain } from "./explain";
import { type OppPlace, oppPlaces, type OppUse } from "./oppPlaces";
import { percentText, powerText, scaledCapacity, shownRelative, stateMarks } from "./wording";

const WHY_DROPPED: Record<NonNullable<OppEntry["dropped"]>, string> = {
  disabled: "disabled",
  "speed-bin": "not in this speed bin",
  regulator: "dropped: beyond the regulator",
  repeated: "dropped: a repeat",
  invalid: "refused",
  "half-typed": "",
};

export function oppHints(platform: Platform, file: SourceFile): Hint[] {
  const places = oppPlaces(platform, file);
  const countByLine = new Map<number, number>();
  const lineOf = ({ nameSpan }: OppPlace): number => file.lineAt(nameSpan.start);
  for (const place of places) countByLine.set(lineOf(place), (countByLine.get(lineOf(place)) ?? 0) + 1);
  return places.flatMap((place) => {
    const label = labelOf(platform, place);
    const line = lineOf(place);
    const offset = countByLine.get(line) === 1 ? file.lineEnd(line) : Math.min(place.bodySpan.end, file.lineEnd(line));
    const [use] = place.uses;
    const tooltip = (): string =>
      withCaveats(use ? explainDomain(platform, use.domain, use.state) : escapeMarkdown(label), caveatsOf(platform));
    return label === "" ? [] : [{ kind: "energy", offset, label, tooltip }];
  });
}

function labelOf(platform: Platform, { entry, uses }: OppPlace): string {
  const firstUseByFigures = new Map(uses.toReversed().map((use) => [figuresOf(platform, use), use]));
  const figures = [...firstUseByFigures]
    .reverse()
    .map(([text, { domain }]) => (firstUseByFigures.size > 1 ? `${domain.name}: ${text}` : text));
  const parts = [
    entry.hz !== undefined && formatHz(entry.hz),
    figures.join(" | "),
    entry.dropped && WHY_DROPPED[entry.dropped],
  ];
  return parts.filter(Boolean).join(" · ");
}

/** The marks come first, because a narrow editor cuts off the end of a hint. */
function figuresOf(platform: Platform, { domain, state }: OppUse): string {
  const { powerMicrowatts, performance, cost } = state;
  const relative = shownRelative(domain, state);
  const capacity = performance || (!relative && scaledCapacity(platform, domain, state));
  const parts = [
    ...stateMarks(domain, state),
    powerMicrowatts !== undefined && powerText(domain, powerMicrowatts),
    relative && `relative power ${percentText(relative.powerPercent)}`,
    relative && `energy/cycle ${percentText(relative.energyPercent)}`,
    capacity && `capacity ${capacity}`,
    cost && `cost ${cost}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
