/** What the SVG pictures share. They use attributes, not style sheets, so that an exported file needs nothing else. */
import type { VNode } from "preact";

export interface Palette {
  readonly text: string;
  readonly faint: string;
  readonly grid: string;
  readonly background: string;
  readonly warning: string;
  readonly alert: string;
  readonly series: readonly string[];
}

export interface Drawing {
  readonly height: number;
  readonly content: VNode;
}

export const THEMED: Palette = {
  text: "var(--text)",
  faint: "var(--faint)",
  grid: "var(--grid)",
  background: "var(--background)",
  warning: "var(--vscode-editorWarning-foreground)",
  alert: "var(--vscode-editorError-foreground)",
  series: [0, 1, 2, 3, 4, 5].map((index) => `var(--series-${index})`),
};

/** For a file that is seen outside the editor. */
export const ON_PAPER: Palette = {
  text: "#1f1f1f",
  faint: "#5c5c5c",
  grid: "#e0e0e0",
  background: "#ffffff",
  warning: "#bf8803",
  alert: "#d01a00",
  series: ["#0069b4", "#c75400", "#00805c", "#a4479b", "#8a6d00", "#5b5fc7"],
};

export const FONT_SIZE = 11;
/** A generous mean for the fonts that editors use. */
const CHARACTER_WIDTH = 6.2;

const SHAPES = [
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
  "M-3.6-3.6h7.2v7.2h-7.2z",
  "M0-5l4.8 8.4h-9.6z",
  "M0-5.2l5.2 5.2-5.2 5.2-5.2-5.2z",
  "M0 5l4.8-8.4h-9.6z",
];

export function colourOf(palette: Palette, style: number | undefined): string {
  return (style === undefined ? undefined : palette.series[style % palette.series.length]) ?? palette.faint;
}

export function widthOf(text: string): number {
  return text.length * CHARACTER_WIDTH;
}

/** Shortened with an ellipsis to fit. */
export function fitted(text: string, width: number): string {
  const room = Math.floor(width / CHARACTER_WIDTH);
  if (text.length <= room) return text;
  return room < 2 ? "" : `${text.slice(0, room - 1)}…`;
}

/** Round numbers from at most `low` to at least `high`, about `count` of them. */
export function roundTicks(low: number, high: number, count: number): number[] {
  const rough = (high - low || 1) / Math.max(count, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 2.5, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

interface MarkerProps {
  readonly palette: Palette;
  readonly style: number | undefined;
  readonly x: number;
  readonly y: number;
  readonly isHollow?: boolean;
  readonly scale?: number;
}

/** A domain is told by its shape as well as by its colour. */
export function Marker({ palette, style, x, y, isHollow = false, scale = 1 }: MarkerProps): VNode {
  const colour = colourOf(palette, style);
  return (
    <path
      d={SHAPES[(style ?? 0) % SHAPES.length]}
      transform={`translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${scale})`}
      fill={isHollow ? palette.background : colour}
      stroke={isHollow ? colour : palette.background}
      stroke-width={isHollow ? 1.4 : 0.6}
    />
  );
}
