/** What the user is looking at in a timeline, and the moves that change it. */
import type { DetailsQuestion, Stretch } from "../../../../server/src/features/timeline/view";

/** Narrower than this, a pixel would be less than a nanosecond. */
const MIN_SPAN_NS = 2000;

export interface Focus {
  readonly view: Stretch;
  readonly lane: number;
  /** Where the values are read. */
  readonly cursorNs?: number;
  /** A selection runs from the end that stays to the end that moves. */
  readonly selection?: { readonly anchorNs: number; readonly headNs: number };
  /** The event that the details are of, unless there is a selection. */
  readonly event?: Exclude<DetailsQuestion, { kind: "range" }>;
}

export function spanOf({ fromNs, toNs }: Stretch): number {
  return toNs - fromNs;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(Math.min(value, high), low);
}

/** As near to the asked stretch as the run allows. */
export function viewFrom(fromNs: number, spanNs: number, durationNs: number): Stretch {
  const span = Math.min(Math.max(spanNs, MIN_SPAN_NS), durationNs);
  const from = clamp(fromNs, 0, durationNs - span);
  return { fromNs: from, toNs: from + span };
}

/** `aroundNs` stays where it is on the screen. A factor above 1 shows more time. */
export function zoomed(view: Stretch, factor: number, aroundNs: number, durationNs: number): Stretch {
  const span = spanOf(viewFrom(0, spanOf(view) * factor, durationNs));
  return viewFrom(aroundNs - ((aroundNs - view.fromNs) * span) / spanOf(view), span, durationNs);
}

export function panned(view: Stretch, byNs: number, durationNs: number): Stretch {
  return viewFrom(view.fromNs + byNs, spanOf(view), durationNs);
}

/** Moves the cursor, and the view with it if the cursor would leave. */
export function withCursor(focus: Focus, atNs: number, durationNs: number): Focus {
  const { view } = focus;
  const cursorNs = clamp(atNs, 0, durationNs);
  const isInView = view.fromNs <= cursorNs && cursorNs <= view.toNs;
  return {
    ...focus,
    cursorNs,
    view: isInView ? view : viewFrom(cursorNs - spanOf(view) / 2, spanOf(view), durationNs),
  };
}

/** Its ends are whole microseconds where that loses nothing that can be seen, so that the details name them exactly. */
export function selectedStretch({ selection }: Focus): Stretch | undefined {
  if (!selection) return undefined;
  const { anchorNs, headNs } = selection;
  const unitNs = Math.abs(headNs - anchorNs) > 100_000 ? 1000 : 1;
  const rounded = (ns: number): number => Math.round(ns / unitNs) * unitNs;
  const stretch = { fromNs: rounded(Math.min(anchorNs, headNs)), toNs: rounded(Math.max(anchorNs, headNs)) };
  return spanOf(stretch) > 0 ? stretch : undefined;
}
