/** A timeline as a drawing: the lanes with their names, axes and marks, and the ruler. */
import type { VNode } from "preact";
import { FULL_HEIGHT, type Stretch, type Timeline } from "../../../../server/src/features/timeline/view";
import { type Drawing, fitted, type Palette, widthOf } from "../drawing";
import { isTall, type Layout, layoutOf, type PlacedLane, roomForTicks, rulerTicks, xOf } from "./layout";
import { type Bars, barsOf, NAME_FONT_SIZE, type Shown, taskColour, trimmingsOf } from "./shapes";

export const RULER_HEIGHT = 22;
const TICK_LABEL_HEIGHT = 12;
const LEGEND_ROW_HEIGHT = 16;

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
        {drawContents(layout, shown, palette)}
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

/** In one unit for the whole view, and with as many digits as `stepNs` needs. */
export function timeLabel(ns: number, { toNs }: Stretch, stepNs: number): string {
  const [unitNs, unit] = toNs > 2e9 ? [1e9, "s"] : toNs > 2e6 ? [1e6, "ms"] : [1e3, "µs"];
  const digits = Math.max(Math.ceil(Math.log10(unitNs / stepNs)), 0);
  return `${Number((ns / unitNs).toFixed(digits))} ${unit}`;
}

export function drawRuler(layout: Layout, view: Stretch, palette: Palette): VNode {
  const { left, width } = layout;
  const ticks = rulerTicks(layout, view).map((ns) => ({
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

function drawContents(layout: Layout, shown: Shown, palette: Palette): VNode {
  const { left, width, height } = layout;
  const { start, scale, grid, marks, names } = trimmingsOf(layout, shown, palette);
  return (
    <svg x={left} width={width - left} height={height}>
      <path d={grid} fill={palette.grid} />
      <g transform={`matrix(${scale} 0 0 1 ${start} 0)`}>
        {barsOf(layout, shown.frame, palette).map((bars) => (
          <path d={outlineOf(bars)} fill={bars.colour} fill-opacity={bars.opacity} />
        ))}
      </g>
      {marks.map(({ d, colour }) => (
        <path d={d} fill={colour} />
      ))}
      {names.map(({ x, y, text, colour }) => (
        <text {...{ x, y }} fill={colour} font-size={NAME_FONT_SIZE} text-anchor="middle">
          {text}
        </text>
      ))}
    </svg>
  );
}

function outlineOf({ numbers }: Bars): string {
  let d = "";
  for (let at = 0; at < numbers.length; at += 4) {
    const [x = 0, y = 0, width = 0, height = 0] = numbers.slice(at, at + 4);
    d += `M${x} ${y}h${width}v${height}h${-width}z`;
  }
  return d;
}
