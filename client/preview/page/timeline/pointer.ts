/** The wheel zooms, a drag pans or selects, and a click asks why. */
import { useRef } from "preact/hooks";
import type { Stretch } from "../../../../server/src/features/timeline/view";
import { clamp, type Focus, panned, spanOf, zoomed } from "./focus";
import { laneAt, type Layout, nsPerPixel, timeAt } from "./layout";

/** In pixels: how far a click may slip, and how near to an event it must be. */
const SLIP = 3;
const REACH = 5;
/** Pixels of the wheel's travel that double the view. */
const WHEEL_PER_DOUBLING = 250;
const PIXELS_PER_LINE = 30;

interface Press {
  readonly x: number;
  readonly view: Stretch;
  readonly selects: boolean;
  isDrag: boolean;
}

interface PointerProps {
  readonly onWheel: (event: WheelEvent) => void;
  readonly onPointerDown: (event: PointerEvent) => void;
  readonly onPointerMove: (event: PointerEvent) => void;
  readonly onPointerUp: (event: PointerEvent) => void;
  readonly onLostPointerCapture: () => void;
  readonly onPointerLeave: () => void;
}

type Update = (change: (focus: Focus) => Focus) => void;

/** The handlers of the ruler or of the lanes. `restingNs` is where the cursor goes when the pointer leaves. */
export function usePointer(
  part: "ruler" | "lanes",
  { layout, durationNs, view, restingNs }: { layout: Layout; durationNs: number; view: Stretch; restingNs?: number },
  update: Update,
): PointerProps {
  const press = useRef<Press | undefined>(undefined);
  const pointOf = ({ currentTarget, clientX, clientY }: MouseEvent): [x: number, y: number] => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const timeIn = (shown: Stretch, x: number): number => timeAt(layout, shown, clamp(x, layout.left, layout.width));
  return {
    onWheel(event) {
      const [x] = pointOf(event);
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
      const isAcross = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
      const travel = unit * (isAcross ? event.deltaX || event.deltaY : event.deltaY);
      // The page must still scroll: over the names, and downwards once the whole run shows.
      if (x < layout.left || (!isAcross && travel > 0 && spanOf(view) >= durationNs)) return;
      event.preventDefault();
      update((focus) => {
        const next = isAcross
          ? panned(focus.view, travel * nsPerPixel(layout, focus.view), durationNs)
          : zoomed(focus.view, 2 ** (travel / WHEEL_PER_DOUBLING), timeIn(focus.view, x), durationNs);
        return { ...focus, view: next, cursorNs: timeIn(next, x) };
      });
    },
    onPointerDown(event) {
      const [x] = pointOf(event);
      if (event.button !== 0 || x < layout.left) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      press.current = { x, view, selects: part === "ruler" || event.shiftKey, isDrag: false };
    },
    onPointerMove(event) {
      const [x, y] = pointOf(event);
      const start = press.current;
      if (start) start.isDrag ||= Math.abs(x - start.x) > SLIP;
      update((focus) => {
        const cursorNs = timeIn(focus.view, x);
        if (!start?.isDrag) return { ...focus, cursorNs, lane: part === "lanes" ? laneAt(layout, y) : focus.lane };
        if (start.selects) {
          return {
            ...focus,
            cursorNs,
            event: undefined,
            selection: { anchorNs: timeIn(start.view, start.x), headNs: cursorNs },
          };
        }
        return { ...focus, view: panned(start.view, (start.x - x) * nsPerPixel(layout, start.view), durationNs) };
      });
    },
    onPointerUp(event) {
      const [x, y] = pointOf(event);
      if (!press.current || press.current.isDrag) return;
      const [lane, atNs, reachNs] = [laneAt(layout, y), timeIn(view, x), REACH * nsPerPixel(layout, view)];
      update((focus) => ({
        ...focus,
        selection: undefined,
        ...(part === "lanes" && { lane, event: { kind: "event", lane, atNs, reachNs } }),
      }));
    },
    onLostPointerCapture() {
      press.current = undefined;
    },
    onPointerLeave() {
      update((focus) => ({ ...focus, cursorNs: restingNs }));
    },
  };
}
