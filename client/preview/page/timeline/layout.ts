/** Where each lane and each time lies on the screen. */
import type { Lane, Stretch, Timeline } from "../../../../server/src/features/timeline/view";
import { roundTicks, widthOf } from "../drawing";
import { spanOf } from "./focus";

const HEADING_HEIGHT = 22;
const TICK_LABEL_WIDTH = 32;
const TICK_SPACING = 90;
const GAP = 2;
const TALL_GAP = 8;
const HEIGHTS: Record<Lane["shape"], number> = {
  tasks: 18,
  overutilised: 12,
  missed: 12,
  frequency: 50,
  idle: 13,
  utilisation: 20,
  temperature: 44,
};

export interface PlacedLane {
  readonly lane: Lane;
  readonly top: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The lanes run from here to the right edge. */
  readonly left: number;
  readonly headings: readonly { readonly title: string; readonly y: number }[];
  readonly lanes: readonly PlacedLane[];
}

export function layoutOf({ groups }: Timeline, width: number): Layout {
  const headings: Layout["headings"][number][] = [];
  const lanes: PlacedLane[] = [];
  let y = 0;
  for (const { title, lanes: own } of groups) {
    y += HEADING_HEIGHT;
    headings.push({ title, y: y - 7 });
    for (const lane of own) {
      const height = HEIGHTS[lane.shape];
      lanes.push({ lane, top: y, height });
      y += height + (isTall(lane) ? TALL_GAP : GAP);
    }
  }
  const longest = Math.max(...lanes.map(({ lane }) => widthOf(lane.name) + roomForTicks(lane)));
  return { width, height: y, left: Math.round(Math.min(longest + 4, width / 3)), headings, lanes };
}

export function isTall({ shape }: Lane): boolean {
  return shape === "frequency" || shape === "temperature";
}

export function roomForTicks({ ticks }: Lane): number {
  return ticks ? TICK_LABEL_WIDTH : 0;
}

export function laneAt({ lanes }: Layout, y: number): number {
  const index = lanes.findIndex(({ top, height }) => y < top + height + GAP);
  return index < 0 ? lanes.length - 1 : index;
}

export function nsPerPixel({ left, width }: Layout, view: Stretch): number {
  return spanOf(view) / (width - left);
}

export function xOf(layout: Layout, view: Stretch, ns: number): number {
  return layout.left + (ns - view.fromNs) / nsPerPixel(layout, view);
}

/** The round times that are in view. */
export function rulerTicks({ left, width }: Layout, view: Stretch): number[] {
  const ticks = roundTicks(0, spanOf(view), (width - left) / TICK_SPACING);
  const step = ticks[1] ?? 1;
  const first = Math.ceil(view.fromNs / step);
  return ticks.map((_, index) => (first + index) * step).filter((ns) => ns <= view.toNs);
}

export function timeAt(layout: Layout, view: Stretch, x: number): number {
  return view.fromNs + (x - layout.left) * nsPerPixel(layout, view);
}
