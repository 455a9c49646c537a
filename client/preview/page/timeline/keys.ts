/** The keyboard does all that the pointer does. W, A, S, D, F, comma and full stop are as in Perfetto. */
import { clamp, type Focus, panned, selectedStretch, spanOf, viewFrom, withCursor, zoomed } from "./focus";

const ZOOM_FACTOR = 1.5;
/** Of the view. */
const PAN_SHARE = 0.15;
const CURSOR_SHARE = 0.02;

export const KEY_HELP: readonly (readonly [action: string, pointer: string, keys: string])[] = [
  ["Zoom", "Wheel", "W and S, or + and −"],
  ["Pan", "Drag", "A and D"],
  ["Read the values", "Point", "← and →, Home and End"],
  ["Choose a lane", "Point", "↑ and ↓"],
  ["Select a range", "Shift and drag, or drag on the ruler", "Shift with ← and →"],
  ["Explain an event", "Click", "Enter"],
  ["Previous or next event", "", ", and ."],
  ["Previous or next migration", "", "< and >"],
  ["Zoom to the selection", "", "F"],
  ["Show the whole run", "", "0"],
  ["Close the details", "", "Escape"],
];

export interface Extent {
  readonly durationNs: number;
  readonly laneCount: number;
}

/** Nothing for a key that the timeline does not use. */
export function afterKey(focus: Focus, key: string, isShifted: boolean, extent: Extent): Focus | undefined {
  const { durationNs, laneCount } = extent;
  const { view, lane, selection, cursorNs } = focus;
  const span = spanOf(view);
  const isInView = cursorNs !== undefined && view.fromNs <= cursorNs && cursorNs <= view.toNs;
  const atNs = isInView ? cursorNs : view.fromNs;
  const zoom = (factor: number): Focus => {
    return { ...focus, view: zoomed(view, factor, isInView ? atNs : view.fromNs + span / 2, durationNs) };
  };
  const pan = (share: number): Focus => ({ ...focus, view: panned(view, share * span, durationNs) });
  const moveTo = (ns: number): Focus => {
    const moved = withCursor(focus, ns, durationNs);
    if (!isShifted) return moved;
    const anchorNs = selection?.headNs === atNs ? selection.anchorNs : atNs;
    return { ...moved, event: undefined, selection: { anchorNs, headNs: moved.cursorNs ?? ns } };
  };
  const explain = (event: Focus["event"]): Focus => ({ ...focus, selection: undefined, event });
  const step = (direction: 1 | -1, onlyMarks: boolean): Focus =>
    explain({ kind: "step", lane, atNs, direction, onlyMarks });
  const fit = (): Focus => {
    const selected = selectedStretch(focus) ?? view;
    return { ...focus, view: viewFrom(selected.fromNs, spanOf(selected), durationNs) };
  };
  const actions: Partial<Record<string, () => Focus>> = {
    w: () => zoom(1 / ZOOM_FACTOR),
    "+": () => zoom(1 / ZOOM_FACTOR),
    "=": () => zoom(1 / ZOOM_FACTOR),
    s: () => zoom(ZOOM_FACTOR),
    "-": () => zoom(ZOOM_FACTOR),
    "0": () => zoom(Infinity),
    f: fit,
    a: () => pan(-PAN_SHARE),
    d: () => pan(PAN_SHARE),
    arrowleft: () => moveTo(atNs - CURSOR_SHARE * span),
    arrowright: () => moveTo(atNs + CURSOR_SHARE * span),
    home: () => moveTo(0),
    end: () => moveTo(durationNs),
    arrowup: () => ({ ...focus, cursorNs: atNs, lane: clamp(lane - 1, 0, laneCount - 1) }),
    arrowdown: () => ({ ...focus, cursorNs: atNs, lane: clamp(lane + 1, 0, laneCount - 1) }),
    enter: () => explain({ kind: "event", lane, atNs, reachNs: (CURSOR_SHARE * span) / 2 }),
    ",": () => step(-1, false),
    ".": () => step(1, false),
    "<": () => step(-1, true),
    ">": () => step(1, true),
    escape: () => explain(undefined),
  };
  return actions[key.toLowerCase()]?.();
}
