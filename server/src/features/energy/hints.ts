import type { OppEntry } from "../../platform/opp";
import type { OppTable } from "../../platform/oppTable";
import type { Platform } from "../../platform/platform";
import { type Point, relativeFigures, type RelativeFigures } from "../../platform/relativePower";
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

function labelOf(platform: Platform, { table, entry, uses }: OppPlace): string {
  const firstUseByFigures = new Map(uses.toReversed().map((use) => [figuresOf(platform, use), use]));
  const figures = [...firstUseByFigures]
    .reverse()
    .map(([text, { domain }]) => (firstUseByFigures.size > 1 ? `${domain.name}: ${text}` : text));
  const parts = [
    entry.hz !== undefined && formatHz(entry.hz),
    figures.join(" | "),
    entry.dropped && WHY_DROPPED[entry.dropped],
    ...(table.opps.length === 0 && uses.length === 0 ? relativeParts(relativeInTable(table, entry)) : []),
  ];
  return parts.filter(Boolean).join(" · ");
}

/** A table with no usable OPP has no states, but its voltages still say how its OPPs compare. */
function relativeInTable({ entries }: OppTable, entry: OppEntry): RelativeFigures | undefined {
  const pointOf = ({ hz = 0, voltage }: OppEntry): Point => {
    return { frequencyKHz: hz / 1000, microvolts: voltage?.targetMicrovolts };
  };
  const top = entries.filter(({ voltage }) => voltage).sort((a, b) => (b.hz ?? 0) - (a.hz ?? 0))[0];
  return entry.hz && top ? relativeFigures(pointOf(entry), pointOf(top)) : undefined;
}

function relativeParts(relative: RelativeFigures | undefined): string[] {
  if (!relative) return [];
  return [
    `relative power ${percentText(relative.powerPercent)}`,
    `energy/cycle ${percentText(relative.energyPercent)}`,
  ];
}

/** The marks come first, because a narrow editor cuts off the end of a hint. */
function figuresOf(platform: Platform, { domain, state }: OppUse): string {
  const { powerMicrowatts, performance, cost } = state;
  const relative = shownRelative(domain, state);
  const capacity = performance || (!relative && scaledCapacity(platform, domain, state));
  const parts = [
    ...stateMarks(domain, state),
    powerMicrowatts !== undefined && powerText(domain, powerMicrowatts),
    ...relativeParts(relative),
    capacity && `capacity ${capacity}`,
    cost && `cost ${cost}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
