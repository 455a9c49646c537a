/** Reduces any number of events to what a screen can show. */
import type { Series } from "./series";
import { heightOf, type Track } from "./tracks";
import { type Frame, FULL_HEIGHT, type LaneFrame, type Stretch } from "./view";

/** Columns times lanes. A machine with very many CPUs gets wider columns. */
const MAX_CELLS = 100_000;
const MAX_COLUMNS = 4000;
/** A shorter run has no room for a name. */
const COLUMNS_FOR_A_NAME = 24;
/** A stay of this length begins and ends at a column's edge, so that it is drawn as a clean box. */
const COLUMNS_FOR_A_BOX = 3;

interface Grid {
  readonly fromNs: number;
  readonly columnNs: number;
  readonly columns: number;
}

/** Gathers what one column holds, then gives its value and its height, and starts afresh. */
interface Column {
  /** `ns` of the entry lie in this column, out of `wholeNs`. */
  add(value: number, ns: number, wholeNs: number): void;
  take(): [value: number, height: number];
}

export function frameOf(tracks: readonly Track[], { fromNs, toNs }: Stretch, wanted: number): Frame {
  const columns = Math.max(Math.floor(Math.min(wanted, MAX_COLUMNS, MAX_CELLS / tracks.length)), 1);
  const grid = { fromNs, columns, columnNs: Math.max(toNs - fromNs, 1) / columns };
  return { fromNs, toNs, columns, lanes: tracks.map((track) => laneFrame(track, grid)) };
}

function laneFrame({ lane, series, marks, scale, nameOf }: Track, grid: Grid): LaneFrame {
  const hasNames = lane.shape === "tasks" || lane.shape === "idle";
  const runs = runsOf(series, grid, scale ? new FigureColumn(scale) : new SliceColumn(grid.columnNs));
  const names: LaneFrame["names"][number][] = [];
  for (let at = 0; hasNames && at < runs.length; at += 3) {
    const [first, end] = [runs[at] ?? 0, runs[at + 3] ?? grid.columns];
    if (end - first >= COLUMNS_FOR_A_NAME && runs[at + 2] === FULL_HEIGHT)
      names.push([first, end, nameOf(runs[at + 1] ?? 0)]);
  }
  return { runs, names, marks: marks ? markedColumns(marks, grid) : [] };
}

function runsOf(series: Series, { fromNs, columnNs, columns }: Grid, gathered: Column): number[] {
  const runs: number[] = [];
  let index = series.indexAt(fromNs);
  for (let column = 0; column < columns; column++) {
    const endNs = fromNs + (column + 1) * columnNs;
    for (let atNs = fromNs + column * columnNs; ; index++) {
      const untilNs = Math.min(series.timeOf(index + 1), endNs);
      const value = series.valueOf(index);
      if (untilNs > atNs && !Number.isNaN(value))
        gathered.add(value, untilNs - atNs, series.timeOf(index + 1) - series.timeOf(index));
      if (untilNs === endNs) break;
      atNs = untilNs;
    }
    const [value, height] = gathered.take();
    if (value !== runs[runs.length - 2] || height !== runs[runs.length - 1]) runs.push(column, value, height);
  }
  return runs;
}

/** The mean, and the peak, so that a short spike stays in sight. */
class FigureColumn implements Column {
  private total = 0;
  private knownNs = 0;
  private peak = -Infinity;

  constructor(private readonly scale: readonly [number, number]) {}

  add(value: number, ns: number): void {
    this.total += value * ns;
    this.knownNs += ns;
    if (value > this.peak) this.peak = value;
  }

  take(): [number, number] {
    const { total, knownNs, peak, scale } = this;
    this.total = this.knownNs = 0;
    this.peak = -Infinity;
    return knownNs === 0 ? [-1, 0] : [heightOf(total / knownNs, scale), heightOf(peak, scale)];
  }
}

/** The task or state that took most time, and the share that all took, which is rounded up so that none is lost. */
class SliceColumn implements Column {
  private readonly nsByValue: number[] = [];
  private readonly seen: number[] = [];

  constructor(private readonly columnNs: number) {}

  add(signed: number, partNs: number, wholeNs: number): void {
    const { columnNs } = this;
    const ns = wholeNs < COLUMNS_FOR_A_BOX * columnNs ? partNs : columnNs * Math.round(partNs / columnNs);
    if (ns === 0) return;
    const value = Math.max(signed, 0);
    const earlierNs = this.nsByValue[value] ?? 0;
    if (earlierNs === 0) this.seen.push(value);
    this.nsByValue[value] = earlierNs + ns;
  }

  take(): [number, number] {
    let [main, mainNs, totalNs] = [-1, 0, 0];
    for (let value = this.seen.pop(); value !== undefined; value = this.seen.pop()) {
      const ns = this.nsByValue[value] ?? 0;
      this.nsByValue[value] = 0;
      totalNs += ns;
      if (ns > mainNs) [main, mainNs] = [value, ns];
    }
    // A lane is too low to show finer steps than tenths.
    return [main, (Math.min(Math.ceil((10 * totalNs) / this.columnNs), 10) * FULL_HEIGHT) / 10];
  }
}

function markedColumns(marks: Series, { fromNs, columnNs, columns }: Grid): number[] {
  const marked: number[] = [];
  for (let index = marks.indexBefore(fromNs) + 1; ; index++) {
    const column = Math.floor((marks.timeOf(index) - fromNs) / columnNs);
    if (column > columns) return marked;
    if (column !== marked[marked.length - 1]) marked.push(column);
  }
}
