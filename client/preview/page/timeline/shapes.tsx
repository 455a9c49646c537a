/** The filled shapes of a frame, with one unit across for a column. Zooming and panning only transform them. */
import type { VNode } from "preact";
import { type Frame, FULL_HEIGHT, type Lane, TASK_COLOURS } from "../../../../server/src/features/timeline/view";
import { colourOf, type Palette } from "../drawing";
import type { Layout } from "./layout";

/** Light enough for dark text, and strong enough for a light or a dark background. */
export function taskColour(task: number): string {
  const index = task % TASK_COLOURS;
  return `hsl(${(205 + index * 150) % 360}, 58%, ${index % 3 === 2 ? 74 : 62}%)`;
}

export function drawShapes({ lanes }: Layout, frame: Frame, palette: Palette): VNode {
  const drawn = lanes.map(({ lane, top, height }, index) => {
    const draw = lane.ticks ? figurePaths : slicePaths;
    return (
      <g transform={`matrix(1 0 0 ${-height / FULL_HEIGHT} 0 ${top + height})`}>
        {draw(lane, runsIn(frame, index), palette)}
      </g>
    );
  });
  return <g>{drawn}</g>;
}

export interface Run {
  readonly first: number;
  readonly end: number;
  readonly value: number;
  readonly height: number;
}

/** Those that hold something. */
export function runsIn({ lanes, columns }: Frame, lane: number): Run[] {
  const numbers = lanes[lane]?.runs ?? [];
  const runs: Run[] = [];
  for (let at = 0; at < numbers.length; at += 3) {
    const value = numbers[at + 1] ?? -1;
    if (value >= 0)
      runs.push({ first: numbers[at] ?? 0, end: numbers[at + 3] ?? columns, value, height: numbers[at + 2] ?? 0 });
  }
  return runs;
}

function slicePaths({ shape, style, depth = 1 }: Lane, runs: readonly Run[], palette: Palette): VNode[] {
  const outlines = new Map<number, string>();
  for (const { first, end, value, height } of runs) {
    const key = shape === "tasks" ? value % TASK_COLOURS : shape === "idle" ? value : 0;
    outlines.set(
      key,
      `${outlines.get(key) ?? ""}M${first} 0V${shape === "overutilised" ? FULL_HEIGHT : height}H${end}V0`,
    );
  }
  const fillOf = (key: number): string =>
    shape === "tasks" ? taskColour(key) : shape === "idle" ? colourOf(palette, style) : palette.warning;
  return Array.from(outlines, ([key, d]) => (
    <path
      d={d}
      fill={fillOf(key)}
      fill-opacity={shape === "idle" ? 0.1 + (0.5 * (key + 1)) / depth : undefined}
      shape-rendering="crispEdges"
    />
  ));
}

/** The mean is filled, and the peaks stand faintly behind it. A figure that is known stays known. */
function figurePaths({ style, shape }: Lane, runs: readonly Run[], palette: Palette): VNode[] {
  const [{ first } = { first: 0 }] = runs;
  const colour = shape === "temperature" ? palette.alert : colourOf(palette, style);
  const area = (heightOf: (run: Run) => number, opacity: number): VNode => (
    <path
      d={`M${first} 0${runs.map((run) => `V${heightOf(run)}H${run.end}`).join("")}V0`}
      fill={colour}
      fill-opacity={opacity}
      shape-rendering="crispEdges"
    />
  );
  return [area(({ height }) => height, 0.25), area(({ value }) => value, 0.5)];
}
