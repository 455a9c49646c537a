import { render, type VNode } from "preact";
import { type Block, caveatsIn, type View } from "../../../server/src/features/preview/view";
import { wrapped } from "../../../server/src/text/columns";
import { drawChart } from "./chart";
import { type Drawing, fitted, FONT_SIZE, ON_PAPER, widthOf } from "./drawing";
import { drawTimeline } from "./timeline/lanes";
import type { Shown } from "./timeline/shapes";
import { drawTopology, topologyWidth } from "./topology";

const WIDTH = 900;
const MARGIN = 20;
const HEADER_HEIGHT = 52;
const CAVEAT_HEIGHT = 15;

export function hasPictures({ blocks }: View): boolean {
  return blocks.some((block) =>
    block.kind === "charts" ? block.charts.length > 0 : ["topology", "timeline"].includes(block.kind),
  );
}

/** The view's pictures as one file, black on white whatever the theme. `shown` is the part of a timeline to draw. */
export function svgOf(view: View, shown: Shown | undefined): string {
  const { title, subtitle, blocks } = view;
  const width = Math.max(...blocks.map((block) => (block.kind === "topology" ? topologyWidth(block, WIDTH) : WIDTH)));
  const caveats = caveatsIn(view).flatMap((text) => wrapped(text, Math.floor(width / widthOf(" "))));
  let y = MARGIN + HEADER_HEIGHT + CAVEAT_HEIGHT * caveats.length;
  const placed = blocks
    .flatMap((block) => rowsOf(block, width, shown))
    .flatMap((row): VNode[] => {
      const top = y;
      y += Math.max(...row.map(({ height }) => height)) + MARGIN;
      return row.map(({ content }, column) => (
        <g transform={`translate(${MARGIN + (column * (width + MARGIN)) / 2} ${top})`}>{content}</g>
      ));
    });
  const size = { width: width + 2 * MARGIN, height: y };
  const holder = document.createElement("div");
  render(
    <svg {...size} viewBox={`0 0 ${size.width} ${y}`} font-family="sans-serif" font-size={FONT_SIZE}>
      <title>{title}</title>
      <rect {...size} fill={ON_PAPER.background} />
      <text x={MARGIN} y={MARGIN + 14} font-size={16} font-weight={600} fill={ON_PAPER.text}>
        {fitted(title, width * 0.65)}
      </text>
      <text x={MARGIN} y={MARGIN + 32} font-size={12} fill={ON_PAPER.faint}>
        {subtitle}
      </text>
      {caveats.map((line, index) => (
        <text x={MARGIN} y={MARGIN + 34 + CAVEAT_HEIGHT * (index + 1)} font-style="italic" fill={ON_PAPER.text}>
          {line}
        </text>
      ))}
      {placed}
    </svg>,
    holder,
  );
  // XML has no way to write a control character, and a device tree's strings can hold any.
  return `${new XMLSerializer().serializeToString(holder.firstChild ?? holder).replace(/\p{Cc}/gu, " ")}\n`;
}

function rowsOf(block: Block, width: number, shown: Shown | undefined): Drawing[][] {
  if (block.kind === "topology") return [[drawTopology(block, width, ON_PAPER)]];
  if (block.kind === "timeline")
    return [[drawTimeline(block, shown ?? { view: block.overview, frame: block.overview }, width, ON_PAPER)]];
  if (block.kind !== "charts") return [];
  const chartWidth = block.charts.length > 1 ? (width - MARGIN) / 2 : width;
  const charts = block.charts.map((chart) => drawChart(chart, chartWidth, ON_PAPER));
  return charts.flatMap((_, index) => (index % 2 === 0 ? [charts.slice(index, index + 2)] : []));
}
