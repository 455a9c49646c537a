/** What the preview panel draws. It is plain data, and every string in it is plain text. */
import type { Timeline } from "../timeline/view";

export interface View {
  readonly title: string;
  readonly subtitle: string;
  readonly blocks: readonly Block[];
}

export type Block = Heading | Notices | Figures | Charts | Tables | WhatIfForm | Topology | Timeline;

export function caveatsIn({ blocks }: View): string[] {
  const notices = blocks.flatMap((block) => (block.kind === "notices" ? block.notices : []));
  return notices.filter(({ isCaveat }) => isCaveat).map(({ text }) => text);
}

/** Both count from 0. */
export interface Place {
  readonly uri: string;
  readonly line: number;
  readonly character: number;
}

export interface Heading {
  readonly kind: "heading";
  readonly text: string;
}

export interface Notices {
  readonly kind: "notices";
  readonly notices: readonly Notice[];
  /** The page shows only this line until the user opens it. */
  readonly foldedAs?: string;
}

export interface Notice {
  readonly tone: "good" | "bad" | "unknown" | "info" | "assumed";
  readonly text: string;
  /** It qualifies every figure of the view, so each export carries it. */
  readonly isCaveat?: boolean;
  /** It comes and goes while the user types, so the page shows it where it moves nothing. */
  readonly isPassing?: boolean;
  readonly place?: Place;
}

/** Headline results. */
export interface Figures {
  readonly kind: "figures";
  readonly figures: readonly { readonly label: string; readonly value: string }[];
}

export interface Charts {
  readonly kind: "charts";
  readonly charts: readonly Chart[];
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** What a hollow marker means, if not "inefficient". */
  readonly hollowMeans?: string;
}

export interface Axis {
  /** With its unit. */
  readonly label: string;
  /** Fixed ticks, where round numbers would not suit. */
  readonly ticks?: readonly number[];
  /** The ticks are categories, with these names. */
  readonly names?: readonly string[];
}

export interface Series {
  readonly name: string;
  /** The domain's number, which picks its colour and its marker everywhere. */
  readonly style: number;
  /** The old side of a comparison. */
  readonly isBefore?: boolean;
  /** It rests on what the user assumed. */
  readonly isAssumed?: boolean;
  /** Draws only the markers, or only the line. */
  readonly only?: "markers" | "line";
  readonly points: readonly Point[];
}

export interface Point {
  /** The same as its table row's. */
  readonly id?: string;
  readonly x: number;
  readonly y: number;
  readonly description: readonly string[];
  readonly isInefficient?: boolean;
  readonly place?: Place;
}

export interface Tables {
  readonly kind: "tables";
  readonly tables: readonly Table[];
}

export interface Table {
  readonly title: string;
  readonly caption?: string;
  readonly style?: number;
  readonly header: readonly string[];
  /** An "l" or "r" for each column. */
  readonly alignment: string;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly id?: string;
  readonly cells: readonly string[];
  /** From 0 to 1, drawn as a bar after the cells. */
  readonly share?: number;
  readonly emphasis?: "faint" | "strong";
  readonly isAssumed?: boolean;
  readonly place?: Place;
}

/** Fields for the figures that the user can assume, and the fit to any measurements that they pasted. */
export interface WhatIfForm {
  readonly kind: "whatIf";
  readonly summary: string;
  /** Shown unfolded, for a board that has no figures without it. */
  readonly isOpen: boolean;
  readonly domains: readonly {
    readonly name: string;
    readonly title: string;
    readonly fields: readonly AssumedField[];
  }[];
  readonly fit?: ShownFit;
}

export interface AssumedField {
  /** `DOMAIN.NAME`. */
  readonly key: string;
  readonly label: string;
  readonly value: string;
  /** What holds while the field is empty, or else an example. */
  readonly placeholder: string;
  /** Why the value is not used. */
  readonly problem?: string;
}

export interface ShownFit {
  readonly blocks: readonly Block[];
  /** The title of the edit that writes the coefficient, where there is one. */
  readonly edit?: string;
  /** What to assume in order to try the result, each as `DOMAIN.NAME=VALUE`. */
  readonly assumptions: readonly string[];
}

/** A column for each CPU, and under them bands of what they share. */
export interface Topology {
  readonly kind: "topology";
  readonly cpus: readonly TopologyCpu[];
  readonly bands: readonly { readonly title: string; readonly rows: readonly (readonly Stretch[])[] }[];
}

export interface TopologyCpu {
  readonly name: string;
  readonly capacityText: string;
  /** Of the largest capacity, from 0 to 1. */
  readonly share?: number;
  readonly style?: number;
  readonly place?: Place;
}

export interface Stretch {
  readonly firstColumn: number;
  readonly columns: number;
  readonly label: string;
  readonly detail: string;
  readonly style?: number;
  readonly place?: Place;
}
