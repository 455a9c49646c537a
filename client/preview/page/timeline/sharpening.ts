/** Which frame to draw, and when to ask for a sharper one. */
import { useEffect, useRef, useState } from "preact/hooks";
import type { Frame, FrameQuestion, Stretch, Timeline } from "../../../../server/src/features/timeline/view";
import { type Ask, useAnswer } from "./asking";
import { spanOf } from "./focus";
import { type Layout, nsPerPixel } from "./layout";

/** Of the view, on each side, so that a move has something to show. */
const MARGIN_SHARE = 0.4;
/** While the view moves, a frame serves until its columns are this many pixels wide, or half a margin is used up. */
const WIDEST_COLUMN = 2;
const REST_MS = 100;

export function useFrame(ask: Ask, { id, durationNs, overview }: Timeline, layout: Layout, view: Stretch): Frame {
  const [resting, setResting] = useState(view);
  useEffect(() => {
    const timer = setTimeout(setResting, REST_MS, view);
    return () => {
      clearTimeout(timer);
    };
  }, [view]);
  const exact = frameQuestion(layout, view, durationNs, MARGIN_SHARE);
  const asked = useRef(exact);
  if (resting === view || !serves(asked.current, frameQuestion(layout, view, durationNs, MARGIN_SHARE / 2)))
    asked.current = exact;
  const sharp = useAnswer(ask, id, asked.current);
  if (sharp?.lanes.length !== overview.lanes.length) return overview;
  return spanOf(view) < durationNs || spanOf(sharp) === durationNs ? sharp : overview;
}

function serves(asked: FrameQuestion, needed: FrameQuestion): boolean {
  const columnNs = spanOf(asked) / asked.columns;
  const isWideEnough = asked.fromNs <= needed.fromNs + columnNs && needed.toNs - columnNs <= asked.toNs;
  return isWideEnough && columnNs <= (WIDEST_COLUMN * spanOf(needed)) / needed.columns;
}

/** Its columns fall on the view's pixels. */
function frameQuestion(layout: Layout, view: Stretch, durationNs: number, marginShare: number): FrameQuestion {
  const pixelNs = nsPerPixel(layout, view);
  const margin = (roomNs: number): number => Math.floor(Math.min(roomNs, marginShare * spanOf(view)) / pixelNs);
  const [before, after] = [margin(view.fromNs), margin(Math.max(durationNs - view.toNs, 0))];
  const columns = before + layout.width - layout.left + after;
  return { kind: "frame", fromNs: view.fromNs - before * pixelNs, toNs: view.toNs + after * pixelNs, columns };
}
