/** The timeline as a part of the page. It draws what it has at once, and sharpens it when the server's frame arrives. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Block } from "../../../../server/src/features/preview/view";
import type { Timeline } from "../../../../server/src/features/timeline/view";
import { FONT_SIZE, THEMED } from "../drawing";
import { useWidth } from "../pictures";
import { type Ask, useAnswer } from "./asking";
import { LanesCanvas } from "./canvas";
import { type Focus, selectedStretch, spanOf, withCursor } from "./focus";
import { afterKey, KEY_HELP } from "./keys";
import { drawBackdrop, drawLegend, drawRuler, RULER_HEIGHT, timeLabel } from "./lanes";
import { layoutOf, nsPerPixel } from "./layout";
import { LanesOverlay, RulerOverlay } from "./overlay";
import { usePointer } from "./pointer";
import type { Shown } from "./shapes";
import { useFrame } from "./sharpening";

interface TimelineProps {
  readonly timeline: Timeline;
  readonly ask: Ask;
  readonly draw: (block: Block) => VNode;
  /** Is told what is on the screen, for an export. */
  readonly onShow: (shown: Shown) => void;
}

export function TimelinePicture({ timeline, ask, draw, onShow }: TimelineProps): VNode {
  const { id, durationNs } = timeline;
  const [figure, width] = useWidth();
  const [focus, update] = useState<Focus>({ view: { fromNs: 0, toNs: durationNs }, lane: 0 });
  const { view, cursorNs } = focus;
  const layout = useMemo(() => layoutOf(timeline, width), [id, width]);
  const selected = selectedStretch(focus);

  const frame = useFrame(ask, timeline, layout, view);
  const readings = useAnswer(
    ask,
    id,
    cursorNs === undefined ? undefined : { kind: "readings" as const, atNs: cursorNs },
  );
  const details = useAnswer(ask, id, selected ? { kind: "range" as const, ...selected } : focus.event);
  const eventNs = focus.event && details?.atNs;
  useLayoutEffect(() => {
    if (eventNs !== undefined) update((now) => withCursor(now, eventNs, durationNs));
  }, [details]);
  useLayoutEffect(() => {
    onShow({ view, frame });
  });

  const backdrop = useMemo(() => drawBackdrop(layout, THEMED), [layout]);
  const shownDetails = useMemo(() => details?.blocks.map(draw), [details]);
  const legend = useMemo(() => drawLegend(timeline, layout, THEMED), [layout]);
  const pointed = { layout, durationNs, view, restingNs: eventNs };
  const tabsHeight = useMemo(() => document.querySelector("nav")?.offsetHeight ?? 0, [width]);
  const stage = useRef<HTMLDivElement>(null);
  const currentLane = useRef<SVGRectElement>(null);

  const press = (key: string, isShifted = false): boolean => {
    const extent = { durationNs, laneCount: layout.lanes.length };
    update((now) => afterKey(now, key, isShifted, extent) ?? now);
    return afterKey(focus, key, isShifted, extent) !== undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || !press(event.key, event.shiftKey)) return;
    event.preventDefault();
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    requestAnimationFrame(() => currentLane.current?.scrollIntoView({ block: "nearest" }));
  };
  const button = (label: string, key: string, isEnabled: boolean): VNode => (
    <button
      title={`${label} (${key})`}
      disabled={!isEnabled}
      onClick={() => {
        press(key);
        // The button may go or be disabled now, and the keys should go on working.
        stage.current?.focus({ preventScroll: true });
      }}
    >
      {label}
    </button>
  );
  const current = layout.lanes[focus.lane];
  const label = (ns: number): string => timeLabel(ns, view, nsPerPixel(layout, view));

  return (
    <figure ref={figure} class="timeline">
      <div class="tools">
        {button("Zoom in", "W", true)}
        {button("Zoom out", "S", spanOf(view) < durationNs)}
        {button("Whole run", "0", spanOf(view) < durationNs)}
        <span class="caption shown-range">
          {label(view.fromNs)} to {label(view.toNs)}
        </span>
      </div>
      <KeyHelp />
      <svg width={width} height={legend.height} font-size={FONT_SIZE} aria-hidden="true">
        {legend.content}
      </svg>
      <div ref={stage} class="stage" role="application" aria-label="Timeline" tabindex={0} onKeyDown={onKeyDown}>
        <svg
          class="ruler"
          style={{ top: `${tabsHeight}px` }}
          width={width}
          height={RULER_HEIGHT}
          font-size={FONT_SIZE}
          {...usePointer("ruler", pointed, update)}
        >
          {drawRuler(layout, view, THEMED)}
          <RulerOverlay {...{ layout, focus }} />
        </svg>
        <div class="layers">
          <svg class="lanes" width={width} height={layout.height} font-size={FONT_SIZE}>
            {backdrop}
          </svg>
          <LanesCanvas {...{ layout, view, frame }} />
          <svg
            class="overlay"
            width={width}
            height={layout.height}
            font-size={FONT_SIZE}
            {...usePointer("lanes", pointed, update)}
          >
            <rect
              ref={currentLane}
              y={(current?.top ?? 0) - 60}
              width={1}
              height={(current?.height ?? 0) + 80}
              fill="none"
            />
            <LanesOverlay {...{ layout, focus, readings, eventNs }} />
          </svg>
        </div>
      </div>
      <p class="spoken" aria-live="polite">
        {current &&
          readings &&
          `${current.lane.name} ${current.lane.shape} at ${label(cursorNs ?? 0)}: ${readings[focus.lane] ?? ""}`}
      </p>
      {details && (
        <aside class="details" aria-label="Details" aria-live="polite">
          <div class="tools">
            {selected && button("Zoom to this", "F", true)}
            {button("Close", "Escape", true)}
          </div>
          {shownDetails}
        </aside>
      )}
    </figure>
  );
}

function KeyHelp(): VNode {
  return (
    <details class="folded">
      <summary>Wheel to zoom, drag to pan, Shift and drag for a range, click for the reason</summary>
      <table aria-label="The timeline's controls">
        {KEY_HELP.map((cells) => (
          <tr>
            {cells.map((text) => (
              <td>{text}</td>
            ))}
          </tr>
        ))}
      </table>
    </details>
  );
}
