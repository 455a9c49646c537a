import type { VNode } from "preact";
import type { Axis, Chart, Point, Series } from "../../../server/src/features/preview/view";
import { colourOf, type Drawing, fitted, Marker, type Palette, roundTicks, widthOf } from "./drawing";
import { type Interaction, stopProps } from "./interaction";

const TITLE_HEIGHT = 22;
const LINE_HEIGHT = 16;
const MARGIN_RIGHT = 16;
const AXIS_HEIGHT = 38;
const CATEGORY_HEIGHT = 34;
const BEFORE_DASHES = "4 3";
const TWIN_DASHES = "7 7";
const ASSUMED_DOTS = "2 3";

interface Scale {
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** From 0 to 1. */
  fraction(value: number): number;
}

/** Without `interaction` it is a still picture. */
export function drawChart(chart: Chart, width: number, palette: Palette, interaction?: Interaction): Drawing {
  const points = chart.series.flatMap((series) => series.points);
  const plotHeight = chart.y.names
    ? CATEGORY_HEIGHT * chart.y.names.length
    : Math.round(Math.min(Math.max(width * 0.55, 170), 250));
  const xScale = scaleOf(
    chart.x,
    points.map(({ x }) => x),
    width / 90,
  );
  const yScale = scaleOf(
    chart.y,
    points.map(({ y }) => y),
    plotHeight / 40,
  );
  const tickWidth = Math.min(Math.max(...yScale.ticks.map(({ text }) => widthOf(text))), width / 3);
  const left = Math.ceil(tickWidth) + (chart.y.label ? 28 : 10);
  const right = width - MARGIN_RIGHT;
  const legend = drawLegend(chart, width, palette);
  const top = TITLE_HEIGHT + legend.height + 10;
  const bottom = top + plotHeight;
  const xOf = (x: number): number => left + xScale.fraction(x) * (right - left);
  const yOf = (y: number): number => bottom - yScale.fraction(y) * plotHeight;
  const idOf = (point: Point): string => point.id ?? `${chart.title} ${point.description.join()}`;
  const hot = points.find((point) => idOf(point) === interaction?.hot);

  // Two clusters of like cores have one curve. The later is dashed and has smaller markers, so that both show.
  const curves = chart.series.map(({ isBefore, points: own }) =>
    JSON.stringify([isBefore, own.map(({ x, y }) => [x, y])]),
  );
  const coversTwin = (index: number): boolean => curves.indexOf(curves[index] ?? "") < index;
  const isCovered = (index: number): boolean => curves.lastIndexOf(curves[index] ?? "") > index;

  const drawLine = ({ style, isBefore, isAssumed, points: own }: Series, index: number): VNode => (
    <polyline
      points={own.map(({ x, y }) => `${xOf(x).toFixed(1)},${yOf(y).toFixed(1)}`).join(" ")}
      fill="none"
      stroke={colourOf(palette, style)}
      stroke-width={isBefore ? 1.2 : 1.8}
      stroke-dasharray={
        isBefore ? BEFORE_DASHES : isAssumed ? ASSUMED_DOTS : coversTwin(index) ? TWIN_DASHES : undefined
      }
      stroke-linejoin="round"
    />
  );
  const drawPoint = ({ style, isBefore, points: own }: Series, index: number, point: Point): VNode => {
    const [x, y] = [xOf(point.x), yOf(point.y)];
    const usual = Math.min(Math.max((right - left) / own.length / 14, 0.7), 1);
    const scale = isBefore ? 0.65 : usual * (isCovered(index) ? 1.45 : coversTwin(index) ? 0.85 : 1);
    const marker = (
      <Marker {...{ palette, style, x, y }} isHollow={point.isInefficient} scale={point === hot ? 1.5 : scale} />
    );
    if (!interaction) return marker;
    const stop = stopProps(interaction, { id: idOf(point), place: point.place, isFirst: point === points[0] });
    return (
      <g class="point" role={point.place ? "link" : "img"} aria-label={point.description.join(", ")} {...stop}>
        <circle cx={x} cy={y} r={8} fill="transparent" />
        {marker}
      </g>
    );
  };

  const content = (
    <g fill={palette.faint}>
      <text y={14} font-size={13} font-weight={600} fill={palette.text}>
        {chart.title}
      </text>
      <g transform={`translate(0 ${TITLE_HEIGHT})`}>{legend.content}</g>
      {yScale.ticks.map(({ value, text }) => (
        <g>
          <path d={`M${left} ${Math.round(yOf(value)) + 0.5}H${right}`} stroke={palette.grid} />
          <text x={left - 6} y={yOf(value) + 4} text-anchor="end">
            {fitted(text, tickWidth + 1)}
          </text>
        </g>
      ))}
      {xScale.ticks.map(({ value, text }) => (
        <g>
          <path d={`M${Math.round(xOf(value)) + 0.5} ${top}V${bottom}`} stroke={palette.grid} />
          <text x={xOf(value)} y={bottom + 15} text-anchor="middle">
            {text}
          </text>
        </g>
      ))}
      <path d={`M${left + 0.5} ${top}V${bottom + 0.5}H${right}`} fill="none" stroke={palette.faint} />
      <text x={(left + right) / 2} y={bottom + 32} text-anchor="middle">
        {chart.x.label}
      </text>
      <text transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`} text-anchor="middle">
        {chart.y.label}
      </text>
      {chart.series.map((series, index) => series.only !== "markers" && drawLine(series, index))}
      {chart.series.map(
        (series, index) => series.only !== "line" && series.points.map((point) => drawPoint(series, index, point)),
      )}
      {hot && drawCallout(hot.description, { x: xOf(hot.x), y: yOf(hot.y) }, { left, top, right }, palette)}
    </g>
  );
  return { height: bottom + AXIS_HEIGHT, content };
}

/** Numbers start at zero, so that heights can be compared. */
function scaleOf({ ticks, names }: Axis, values: readonly number[], tickCount: number): Scale {
  if (names) {
    return { ticks: names.map((text, value) => ({ value, text })), fraction: (value) => (value + 0.5) / names.length };
  }
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const shown = ticks ?? roundTicks(0, largest, tickCount);
  const end = Math.max(shown.at(-1) ?? 1, largest);
  return { ticks: shown.map((value) => ({ value, text: `${value}` })), fraction: (value) => value / end };
}

function drawLegend({ series, y: axis, hollowMeans = "inefficient" }: Chart, width: number, palette: Palette): Drawing {
  const key = (style: number | undefined, isHollow: boolean): VNode => (
    <Marker {...{ palette, style, isHollow }} x={6} y={8} />
  );
  const named = axis.names ? [] : series.filter(({ isBefore }) => !isBefore);
  const line = (stroke: string, dashes?: string): VNode => (
    <path d="M0 8h18" stroke={stroke} stroke-width={1.5} stroke-dasharray={dashes} />
  );
  const entries = named.map(({ name, style, only }) =>
    only === "line"
      ? { name, symbol: line(colourOf(palette, style)), indent: 22 }
      : { name, symbol: key(style, false), indent: 15 },
  );
  if (series.some(({ isAssumed }) => isAssumed)) {
    entries.push({ name: "assumed", symbol: line(palette.text, ASSUMED_DOTS), indent: 22 });
  }
  if (series.some(({ points }) => points.some((point) => point.isInefficient))) {
    entries.push({ name: hollowMeans, symbol: key(undefined, true), indent: 15 });
  }
  if (series.some(({ isBefore }) => isBefore)) {
    entries.push({ name: "before", symbol: line(palette.faint, BEFORE_DASHES), indent: 22 });
  }
  let [x, y] = [0, 0];
  const placed = entries.map(({ name, symbol, indent }) => {
    const length = indent + widthOf(name);
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE_HEIGHT];
    const transform = `translate(${x} ${y})`;
    x += length + 10;
    return (
      <g transform={transform}>
        {symbol}
        <text x={indent} y={12} fill={palette.text}>
          {name}
        </text>
      </g>
    );
  });
  return { height: entries.length > 0 ? y + LINE_HEIGHT : 0, content: <g>{placed}</g> };
}

/** Curves rise to the right, so the top left corner is empty; a point that is there all the same sends it across. */
function drawCallout(
  lines: readonly string[],
  point: { x: number; y: number },
  plot: { left: number; top: number; right: number },
  palette: Palette,
): VNode {
  const width = Math.max(...lines.map(widthOf)) + 8;
  const height = lines.length * LINE_HEIGHT + 8;
  const top = plot.top + 3;
  const isInTheWay = point.x < plot.left + width + 12 && point.y < top + height + 8;
  const left = Math.min(isInTheWay ? point.x + 12 : plot.left + 4, plot.right + MARGIN_RIGHT - width - 1);
  return (
    <g class="callout" transform={`translate(${Math.round(left) + 0.5} ${Math.round(top) + 0.5})`}>
      <rect width={width} height={height} rx={3} />
      {lines.map((line, index) => (
        <text x={7} y={(index + 1) * LINE_HEIGHT} fill={palette.text} font-weight={index === 0 ? 600 : undefined}>
          {line}
        </text>
      ))}
    </g>
  );
}
