/** What the page is told of a timeline, and what it can ask. The events themselves stay in the server. */

export interface Timeline {
  readonly kind: "timeline";
  /** Names the recording in each question. */
  readonly id: string;
  readonly durationNs: number;
  /** Lanes are numbered through all the groups. */
  readonly groups: readonly { readonly title: string; readonly lanes: readonly Lane[] }[];
  /** The tasks by number, if they are few enough for each to have its own colour. */
  readonly legend: readonly string[];
  /** The whole run, which the page can draw before it has asked anything. */
  readonly overview: Frame;
}

export const TASK_COLOURS = 12;

/** Heights are whole numbers from 0 to this. */
export const FULL_HEIGHT = 200;

export interface Lane {
  readonly name: string;
  readonly shape: "tasks" | "idle" | "frequency" | "utilisation" | "temperature" | "overutilised" | "missed";
  /** The domain's number, which picks its colour. */
  readonly style?: number;
  /** The values of its axis, in the order in which they deserve room. */
  readonly ticks?: readonly { readonly height: number; readonly label: string }[];
  /** How many idle states there are. */
  readonly depth?: number;
}

export interface Stretch {
  readonly fromNs: number;
  readonly toNs: number;
}

/** A stretch of time cut into columns, about one for each pixel. Its size does not depend on the number of events. */
export interface Frame extends Stretch {
  readonly columns: number;
  readonly lanes: readonly LaneFrame[];
}

export interface LaneFrame {
  /**
   * Three numbers for each run of equal columns: its first column, a value and a height. For a figure, the value is the
   * height of the mean, and the height that of the peak. For tasks and idle states, the value is the one that took most
   * time, and the height is the share of time that any took. A value of -1 means nothing.
   */
  readonly runs: readonly number[];
  /** The tasks and states that fill enough columns to hold their name. */
  readonly names: readonly (readonly [first: number, end: number, name: string])[];
  /** The columns with a migration or a missed period. */
  readonly marks: readonly number[];
}

export interface FrameQuestion extends Stretch {
  readonly kind: "frame";
  readonly columns: number;
}

/** The value of each lane at a time. */
export interface ReadingsQuestion {
  readonly kind: "readings";
  readonly atNs: number;
}

export type DetailsQuestion =
  | ({ readonly kind: "range" } & Stretch)
  /** The nearest mark or change of frequency within `reachNs`, or else what the lane holds at that time. */
  | { readonly kind: "event"; readonly lane: number; readonly atNs: number; readonly reachNs: number }
  | {
      readonly kind: "step";
      readonly lane: number;
      readonly atNs: number;
      readonly direction: 1 | -1;
      readonly onlyMarks: boolean;
    };

export type Question = FrameQuestion | ReadingsQuestion | DetailsQuestion;
