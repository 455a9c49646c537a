/** A timeline as a drawing: the lanes with their names, axes and marks, and the ruler. */
import type { VNode } from "preact";
import { type Frame, FULL_HEIGHT, type Stretch, type Timeline } from "../../../../server/src/features/timeline/view";
import { type Drawing, fitted, type Palette, roundTicks, widthOf } from "../drawing";
import { spanOf } from "./focus";
import { isTall, type Layout, layoutOf, type PlacedLane, roomForTicks, xOf } from "./layout";
import { drawShapes, runsIn, taskColour } from "./shapes";

export const RULER_HEIGHT = 22;
const TICK_SPACING = 90;
const TICK_LABEL_HEIGHT = 12;
const MARK_SPACING = 7;
const LEGEND_ROW_HEIGHT = 16;
const TEXT_ON_TASKS = "#111111";

export interface Shown {
  readonly view: Stretch;
  readonly frame: Frame;
}

/** For a file: the part of the timeline that is on the screen. */
export function drawTimeline(timeline: Timeline, shown: Shown, width: number, palette: Palette): Drawing {
  const layout = layoutOf(timeline, width);
  const legend = drawLegend(timeline, layout, palette);
  const content = (
    <g>
      {legend.content}
      <g transform={`translate(0 ${legend.height})`}>{drawRuler(layout, shown.view, palette)}</g>
      <g transform={`translate(0 ${legend.height + RULER_HEIGHT})`}>
        {drawBackdrop(layout, palette)}
        {drawLanes(layout, shown, drawShapes(layout, shown.frame, palette), palette)}
      </g>
    </g>
  );
  return { height: legend.height + RULER_HEIGHT + layout.height, content };
}

export function drawLegend({ legend, groups }: Timeline, { width, left }: Layout, palette: Palette): Drawing {
  const hasTasks = groups.some(({ lanes }) => lanes.some(({ shape }) => shape === "tasks"));
  let [x, y] = [left, 0];
  const items = (hasTasks ? [...legend, "migration"] : []).map((name, task) => {
    const label = fitted(name, 160);
    if (x > left && x + 13 + widthOf(label) > width) [x, y] = [left, y + LEGEND_ROW_HEIGHT];
    const transform = `translate(${x} ${y})`;
    x += widthOf(label) + 22;
    return (
      <g transform={transform}>
        {task < legend.length ? (
          <rect y={3} width={9} height={9} fill={taskColour(task)} />
        ) : (
          <path d="M1 5h7l-3.5 6z" fill={palette.text} />
        )}
        <text x={13} y={11.5} fill={palette.faint}>
          {label}
        </text>
      </g>
    );
  });
  return { height: hasTasks ? y + LEGEND_ROW_HEIGHT : 0, content: <g>{items}</g> };
}

function ticksOf({ left, width }: Layout, view: Stretch): number[] {
  const ticks = roundTicks(0, spanOf(view), (width - left) / TICK_SPACING);
  const step = ticks[1] ?? 1;
  const first = Math.ceil(view.fromNs / step);
  return ticks.map((_, index) => (first + index) * step).filter((ns) => ns <= view.toNs);
}

/** In one unit for the whole view, and with as many digits as `stepNs` needs. */
export function timeLabel(ns: number, { toNs }: Stretch, stepNs: number): string {
  const [unitNs, unit] = toNs > 2e9 ? [1e9, "s"] : toNs > 2e6 ? [1e6, "ms"] : [1e3, "µs"];
  const digits = Math.max(Math.ceil(Math.log10(unitNs / stepNs)), 0);
  return `${Number((ns / unitNs).toFixed(digits))} ${unit}`;
}

export function drawRuler(layout: Layout, view: Stretch, palette: Palette): VNode {
  const { left, width } = layout;
  const ticks = ticksOf(layout, view).map((ns) => ({
    x: Math.round(xOf(layout, view, ns)) + 0.5,
    label: timeLabel(ns, view, 1),
  }));
  const strokes = ticks.map(({ x }) => `M${x} 8V${RULER_HEIGHT}`).join("");
  return (
    <g fill={palette.faint} font-size={10}>
      <path d={`M${left} ${RULER_HEIGHT - 0.5}H${width}${strokes}`} stroke={palette.faint} stroke-opacity={0.6} />
      {ticks.map(
        ({ x, label }) =>
          x + widthOf(label) < width && (
            <text x={x + 3} y={16}>
              {label}
            </text>
          ),
      )}
    </g>
  );
}

/** What does not move: headings, names and axes. */
export function drawBackdrop(layout: Layout, palette: Palette): VNode {
  const { left, width, headings, lanes } = layout;
  return (
    <g fill={palette.text}>
      {headings.map(({ title, y }) => (
        <text y={y} font-weight={600}>
          {title}
        </text>
      ))}
      {lanes.map((placed) => {
        const { lane, top, height } = placed;
        return (
          <g>
            <rect x={left} y={top} width={width - left} height={height} fill={palette.grid} fill-opacity={0.35} />
            <text y={top + height / 2 + 4}>{fitted(lane.name, left - roomForTicks(lane))}</text>
            {drawAxis(placed, layout, palette)}
          </g>
        );
      })}
    </g>
  );
}

function drawAxis({ lane, top, height }: PlacedLane, { left, width }: Layout, palette: Palette): VNode[] {
  const taken: number[] = [];
  return (lane.ticks ?? []).flatMap((tick) => {
    const y = top + height * (1 - tick.height / FULL_HEIGHT);
    if (taken.some((other) => Math.abs(other - y) < TICK_LABEL_HEIGHT)) return [];
    taken.push(y);
    return (
      <g>
        {isTall(lane) && <path d={`M${left - 2} ${Math.round(y) + 0.5}H${width}`} stroke={palette.grid} />}
        <text
          x={left - 4}
          y={Math.max(y + 3, top + (isTall(lane) ? 4 : 8))}
          font-size={9}
          text-anchor="end"
          fill={palette.faint}
        >
          {tick.label}
        </text>
      </g>
    );
  });
}

/** `shapes` are those of the frame, which may have been made for another view. */
export function drawLanes(layout: Layout, { view, frame }: Shown, shapes: VNode, palette: Palette): VNode {
  const { left, width, height, lanes } = layout;
  const [start, end] = [xOf(layout, view, frame.fromNs) - left, xOf(layout, view, frame.toNs) - left];
  const scale = (end - start) / frame.columns;
  const place: Placing = { xOf: (column) => start + column * scale, width: width - left };
  const grid = lanes.flatMap(({ top, height: own }) =>
    ticksOf(layout, view).map((ns) => `M${Math.round(xOf(layout, view, ns) - left) + 0.5} ${top}v${own}`),
  );
  return (
    <svg x={left} width={width - left} height={height}>
      <path d={grid.join("")} stroke={palette.grid} />
      <g transform={`matrix(${scale} 0 0 1 ${start} 0)`}>{shapes}</g>
      {lanes.map((placed, index) => (
        <g>
          {drawNames(placed, frame, index, place, palette)}
          {drawMarks(placed, frame.lanes[index]?.marks ?? [], place, palette)}
        </g>
      ))}
    </svg>
  );
}

interface Placing {
  readonly xOf: (column: number) => number;
  readonly width: number;
}

function drawNames(
  { lane, top, height }: PlacedLane,
  frame: Frame,
  index: number,
  place: Placing,
  palette: Palette,
): VNode[] {
  const names = frame.lanes[index]?.names ?? {};
  if (Object.keys(names).length === 0 || lane.shape === "overutilised") return [];
  return runsIn(frame, index).flatMap((run) => {
    const [from, to] = [Math.max(place.xOf(run.first), 0), Math.min(place.xOf(run.end), place.width)];
    const label = run.height === FULL_HEIGHT ? fitted(names[run.value] ?? "", to - from - 2) : "";
    if (label.length < 3 || (label.length < 6 && label.endsWith("…"))) return [];
    return (
      <text
        x={(from + to) / 2}
        y={top + height / 2 + 3.5}
        font-size={10}
        text-anchor="middle"
        fill={lane.shape === "tasks" ? TEXT_ON_TASKS : palette.text}
      >
        {label}
      </text>
    );
  });
}

/** Of migrations that would overlap, only the first is drawn. */
function drawMarks(
  { lane, top, height }: PlacedLane,
  marks: readonly number[],
  place: Placing,
  palette: Palette,
): VNode | false {
  const isMissed = lane.shape === "missed";
  let [d, last] = ["", -Infinity];
  for (const column of marks) {
    const x = Math.round(place.xOf(column));
    if (x < -MARK_SPACING || x > place.width + MARK_SPACING || x - last < (isMissed ? 1 : MARK_SPACING)) continue;
    last = x;
    d += isMissed ? `M${x - 1} ${top}h2v${height}h-2z` : `M${x - 3} ${top - 1}h6l-3 5z`;
  }
  return d !== "" && <path d={d} fill={isMissed ? palette.alert : palette.text} />;
}
