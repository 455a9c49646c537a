import { formatMicroseconds } from "../../text/units";
import type { Block } from "../preview/view";

/** To the microsecond, in a form that `kwatt trace --from` takes. */
export function formatInstant(ns: number): string {
  return formatMicroseconds(Math.round(ns / 1000), 12);
}

export function formatLength(ns: number): string {
  return formatMicroseconds(ns / 1000, 4);
}

/** What happened, then why, then the figures. */
export function explanation(heading: string, sentences: readonly string[], ...figures: Block[]): Block[] {
  const text = sentences.filter((sentence) => sentence !== "").join(" ");
  return [
    { kind: "heading", text: heading },
    { kind: "notices", notices: text === "" ? [] : [{ tone: "info", text }] },
    ...figures,
  ];
}
