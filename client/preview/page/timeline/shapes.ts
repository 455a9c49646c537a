/** What moves in the lanes, as plain data. The page paints it on a canvas, and an export writes it as SVG. */
import {
  type Frame,
  FULL_HEIGHT,
  type Lane,
  type Stretch,
  TASK_COLOURS,
} from "../../../../server/src/features/timeline/view";
import { colourOf, fitted, type Palette } from "../drawing";
import { type Layout, type PlacedLane, rulerTicks, xOf } from "./layout";

export const NAME_FONT_SIZE = 10;
const TEXT_ON_TASKS = "#111111";
const MARK_SPACING = 7;
/** In pixels. A stay that is far shorter than a column must still be seen. */
const LEAST_BAR_HEIGHT = 3;

export interface Shown {
  readonly view: Stretch;
  /** It may have been made for another view. */
  readonly frame: Frame;
}

/** Bars of one colour. They depend on the frame alone, so zooming and panning only move them. */
export interface Bars {
  readonly colour: string;
  readonly opacity: number;
  /** For each bar: x, y, width and height. Across they count columns, and downwards pixels. */
  readonly numbers: number[];
}

/** What keeps its size at any zoom. Its x counts from the lanes' left edge. */
export interface Trimmings {
  /** Where the frame's first column lies, and the width of a column. */
  readonly start: number;
  readonly scale: number;
  readonly grid: string;
  readonly marks: readonly { readonly d: string; readonly colour: string }[];
  readonly names: readonly { readonly x: number; readonly y: number; readonly text: string; readonly colour: string }[];
}

/** Light enough for dark text, and strong enough for a light or a dark background. */
export function taskColour(task: number): string {
  const index = task % TASK_COLOURS;
  return `hsl(${(205 + index * 150) % 360}, 58%, ${index % 3 === 2 ? 74 : 62}%)`;
}

export function barsOf({ lanes }: Layout, frame: Frame, palette: Palette): Bars[] {
  return lanes.flatMap(({ lane, top, height }, index) => {
    const runs = frame.lanes[index]?.runs ?? [];
    const byShade: (Bars | undefined)[] = [];
    const pixelsOf = (level: number): number => Math.round((height * level) / FULL_HEIGHT);
    for (let at = 0; at < runs.length; at += 3) {
      const [first, value, level] = [runs[at] ?? 0, runs[at + 1] ?? -1, runs[at + 2] ?? 0];
      const add = (shade: number, pixels: number, base = 0): void => {
        byShade[shade] ??= { ...paintOf(lane, shade, palette), numbers: [] };
        byShade[shade].numbers.push(
          first,
          top + height - pixels,
          (runs[at + 3] ?? frame.columns) - first,
          pixels - base,
        );
      };
      if (value < 0) continue;
      if (lane.shape === "overutilised") add(0, height);
      else if (!lane.ticks)
        add(lane.shape === "tasks" ? value % TASK_COLOURS : value, Math.max(pixelsOf(level), LEAST_BAR_HEIGHT));
      else {
        if (pixelsOf(level) > pixelsOf(value)) add(0, pixelsOf(level), pixelsOf(value));
        add(1, pixelsOf(value));
      }
    }
    return byShade.filter((bars) => bars !== undefined);
  });
}

/** A shade is a task's colour or an idle state. For a figure it is 0 for the peak, and 1 for the mean. */
function paintOf({ shape, style, depth = 1 }: Lane, shade: number, palette: Palette): Pick<Bars, "colour" | "opacity"> {
  if (shape === "tasks") return { colour: taskColour(shade), opacity: 1 };
  if (shape === "overutilised") return { colour: palette.warning, opacity: 1 };
  const colour = shape === "temperature" ? palette.alert : colourOf(palette, style);
  return { colour, opacity: shape === "idle" ? 0.1 + (0.5 * (shade + 1)) / depth : shade === 0 ? 0.22 : 0.6 };
}

export function trimmingsOf(layout: Layout, { view, frame }: Shown, palette: Palette): Trimmings {
  const { left, lanes } = layout;
  const width = layout.width - left;
  const start = xOf(layout, view, frame.fromNs) - left;
  const scale = (xOf(layout, view, frame.toNs) - left - start) / frame.columns;
  const xOfColumn = (column: number): number => start + column * scale;
  const gridXs = rulerTicks(layout, view).map((ns) => Math.round(xOf(layout, view, ns) - left));
  const names = lanes.flatMap(({ lane, top, height }, index) =>
    (frame.lanes[index]?.names ?? []).flatMap(([first, end, name]) => {
      const [from, to] = [Math.max(xOfColumn(first), 0), Math.min(xOfColumn(end), width)];
      const text = fitted(name, to - from - 2);
      const colour = lane.shape === "tasks" ? TEXT_ON_TASKS : palette.text;
      return text === name || text.length > 5
        ? { x: Math.round((from + to) / 2), y: top + height / 2 + 3.5, text, colour }
        : [];
    }),
  );
  return {
    start,
    scale,
    grid: lanes.flatMap(({ top, height }) => gridXs.map((x) => `M${x} ${top}h1v${height}h-1z`)).join(""),
    marks: lanes.flatMap((placed, index) => {
      const xs = (frame.lanes[index]?.marks ?? []).map((column) => Math.round(xOfColumn(column)));
      const d = markOutlines(
        placed,
        xs.filter((x) => -MARK_SPACING < x && x < width + MARK_SPACING),
      );
      return d === "" ? [] : { d, colour: placed.lane.shape === "missed" ? palette.alert : palette.text };
    }),
    names,
  };
}

/** Of marks that would overlap, only the first is drawn. */
function markOutlines({ lane, top, height }: PlacedLane, xs: readonly number[]): string {
  const isMissed = lane.shape === "missed";
  let [d, last] = ["", -Infinity];
  for (const x of xs) {
    if (x - last < (isMissed ? 2 : MARK_SPACING)) continue;
    last = x;
    d += isMissed ? `M${x - 1} ${top}h2v${height}h-2z` : `M${x - 3} ${top - 1}h6l-3 5z`;
  }
  return d;
}
