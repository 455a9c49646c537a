/** What lies over the lanes and the ruler: the selection, the event that is explained, and the cursor with its values. */
import type { VNode } from "preact";
import { widthOf } from "../drawing";
import { clamp, type Focus, selectedStretch } from "./focus";
import { RULER_HEIGHT, timeLabel } from "./lanes";
import { type Layout, nsPerPixel, xOf } from "./layout";

/** A reading needs about this much room on the right of the cursor. */
const READING_WIDTH = 170;

interface OverlayProps {
  readonly layout: Layout;
  readonly focus: Focus;
}

function Selection({ layout, focus, height }: OverlayProps & { height: number }): VNode | null {
  const selected = selectedStretch(focus);
  if (!selected) return null;
  const edge = (ns: number): number => clamp(xOf(layout, focus.view, ns), layout.left, layout.width);
  const [from, to] = [edge(selected.fromNs), edge(selected.toNs)];
  return to > from ? <rect class="selection" x={from} width={to - from} height={height} /> : null;
}

function visibleX({ layout, focus: { view } }: OverlayProps, ns: number | undefined): number | undefined {
  return ns !== undefined && view.fromNs <= ns && ns <= view.toNs ? Math.round(xOf(layout, view, ns)) + 0.5 : undefined;
}

export function RulerOverlay(props: OverlayProps): VNode {
  const { layout, focus } = props;
  const x = visibleX(props, focus.cursorNs);
  const label = timeLabel(focus.cursorNs ?? 0, focus.view, nsPerPixel(layout, focus.view));
  const width = widthOf(label) + 8;
  const from = clamp((x ?? 0) - width / 2, 0, layout.width - width);
  return (
    <g>
      <Selection {...props} height={RULER_HEIGHT} />
      {x !== undefined && (
        <g class="callout">
          <rect x={from} y={3.5} width={width} height={17} rx={2} />
          <text class="cursor-time" x={from + width / 2} y={16} text-anchor="middle">
            {label}
          </text>
        </g>
      )}
    </g>
  );
}

export function LanesOverlay(props: OverlayProps & { readings?: readonly string[]; eventNs?: number }): VNode {
  const { layout, focus, readings = [], eventNs } = props;
  const [x, eventX] = [visibleX(props, focus.cursorNs), visibleX(props, eventNs)];
  const [current, explained] = [layout.lanes[focus.lane], layout.lanes[focus.event?.lane ?? -1]];
  const isOnLeft = x !== undefined && x > layout.width - READING_WIDTH;
  return (
    <g>
      <Selection {...props} height={layout.height} />
      {eventX !== undefined && explained && (
        <g class="event">
          <path d={`M${eventX} 0V${layout.height}`} stroke-dasharray="3 3" />
          <path d={`M${eventX} ${explained.top - 3}v${explained.height + 6}`} stroke-width={3} />
        </g>
      )}
      {x !== undefined && current && (
        <g>
          <rect
            class="current-lane"
            x={0.5}
            y={current.top - 0.5}
            width={layout.width - 1}
            height={current.height + 1}
          />
          <path class="cursor" d={`M${x} 0V${layout.height}`} />
          {layout.lanes.map(({ top, height }, index) => {
            const text = readings[index] ?? "";
            const width = widthOf(text) + 6;
            const from = Math.max(isOnLeft ? x - 6 - width : x + 6, 0);
            return (
              <g class="reading" transform={`translate(${from} ${top + height / 2})`}>
                {text !== "" && <rect y={-6.5} width={width} height={13} rx={2} />}
                <text x={width / 2} y={4} text-anchor="middle">
                  {text}
                </text>
              </g>
            );
          })}
        </g>
      )}
    </g>
  );
}
