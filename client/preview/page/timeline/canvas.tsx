/** The lanes' contents on a canvas. As SVG, a dense frame takes several times as long to paint. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Palette, THEMED } from "../drawing";
import type { Layout } from "./layout";
import { type Bars, barsOf, NAME_FONT_SIZE, type Shown, trimmingsOf } from "./shapes";

export function LanesCanvas({ layout, view, frame }: Shown & { layout: Layout }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useThemeColours();
  const bitmap = useMemo(
    () => bitmapOf(barsOf(layout, frame, palette), frame.columns, layout.height),
    [layout, frame, palette],
  );
  const [width, height, ratio] = [layout.width - layout.left, layout.height, devicePixelRatio];
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const { start, scale, grid, marks, names } = trimmingsOf(layout, { view, frame }, palette);
    const fill = (d: string, colour: string): void => {
      context.fillStyle = colour;
      context.fill(new Path2D(d));
    };
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width, height);
    fill(grid, palette.grid);
    context.imageSmoothingEnabled = false;
    context.drawImage(bitmap, start, 0, scale * frame.columns, height);
    for (const { d, colour } of marks) fill(d, colour);
    context.font = `${NAME_FONT_SIZE}px ${palette.fontFamily}`;
    context.textAlign = "center";
    for (const { x, y, text, colour } of names) {
      context.fillStyle = colour;
      context.fillText(text, x, y);
    }
  }, [bitmap, view, ratio]);
  return (
    <canvas
      ref={canvas}
      width={Math.round(width * ratio)}
      height={Math.round(height * ratio)}
      style={{ left: `${layout.left}px`, width: `${width}px`, height: `${height}px` }}
    />
  );
}

/** One pixel across for each column. */
function bitmapOf(all: readonly Bars[], columns: number, height: number): CanvasImageSource {
  const bitmap = new OffscreenCanvas(columns, height);
  const context = bitmap.getContext("2d");
  if (!context) return bitmap;
  for (const { colour, opacity, numbers } of all) {
    context.fillStyle = colour;
    context.globalAlpha = opacity;
    for (let at = 0; at < numbers.length; at += 4) {
      context.fillRect(numbers[at] ?? 0, numbers[at + 1] ?? 0, numbers[at + 2] ?? 0, numbers[at + 3] ?? 0);
    }
  }
  return bitmap;
}

type ThemeColours = Palette & { readonly fontFamily: string };

/** A canvas knows no CSS variables. VS Code sets a theme's on the root element, and its kind on the body. */
function useThemeColours(): ThemeColours {
  const [colours, setColours] = useState(themeColours);
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => {
      setColours(themeColours());
    });
    for (const element of [document.documentElement, document.body]) observer.observe(element, { attributes: true });
    return () => {
      observer.disconnect();
    };
  }, []);
  return colours;
}

function themeColours(): ThemeColours {
  const probe = document.body.appendChild(document.createElement("span"));
  const resolved = (colour: string): string => {
    probe.style.color = colour;
    return getComputedStyle(probe).color;
  };
  const { text, faint, grid, background, warning, alert, series } = THEMED;
  const colours = {
    text: resolved(text),
    faint: resolved(faint),
    grid: resolved(grid),
    background: resolved(background),
    warning: resolved(warning),
    alert: resolved(alert),
    series: series.map(resolved),
    fontFamily: getComputedStyle(probe).fontFamily,
  };
  probe.remove();
  return colours;
}
