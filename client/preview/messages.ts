/** Between the extension, which holds the panel's state, and the page, which draws it. */
import type { SimulationForm, SimulationQuery, Tab } from "../../server/src/features/preview/query";
import type { Place, View } from "../../server/src/features/preview/view";
import type { Answer } from "../../server/src/features/timeline/timelines";
import type { Question } from "../../server/src/features/timeline/view";
import type { FitQuery } from "../../server/src/features/whatIf/fit";
import type { ShownChoice } from "../../server/src/lsp/requests/choices";
import type { ShownReview } from "../../server/src/lsp/requests/review";

/** What the user has asked to see. VS Code keeps it across restarts. */
export interface Selection {
  readonly tab: Tab;
  readonly boardUri?: string;
  readonly traceUri?: string;
  readonly simulation: SimulationQuery;
  /** Measurements to fit a coefficient to. */
  readonly fit?: FitQuery;
  /** What Changes compares with: `BASE[..TIP]`, by default HEAD. */
  readonly base?: string;
}

/** Each message to the page replaces some of these. */
export interface PageState {
  readonly selection: Selection;
  /** With the tab that it was made for. No view means that there is nothing to show. */
  readonly shown: { readonly tab: Tab; readonly view: View | null; readonly canExport: boolean } | null;
  readonly form: SimulationForm | null;
  readonly choices: readonly ShownChoice[];
  /** The fraction done of a long run, or what else is going on. */
  readonly work: number | "none" | "unmeasured" | "cancelled";
  readonly review: ReviewState;
}

/** Every board that the change reaches. It has its own progress, since it takes longer than the board that is shown. */
export interface ReviewState {
  readonly shown: ShownReview | null;
  readonly work: PageState["work"];
}

export const NO_REVIEW: ReviewState = { shown: null, work: "none" };

/** To the page, for its `askTimeline` with the same serial. */
export interface TimelineReply {
  readonly serial: number;
  readonly answer: Answer | null;
}

export type PageMessage =
  | {
      readonly kind:
        "ready" | "cancel" | "copyText" | "exportCsv" | "pickWorkload" | "pickTrace" | "pickBoard" | "writeFit";
    }
  | { readonly kind: "select"; readonly change: Partial<Pick<Selection, "tab" | "simulation" | "fit">> }
  | { readonly kind: "pickBase" | "cancelReview" | "startReview" | "copyLetter" }
  | { readonly kind: "showBoard"; readonly uri: string }
  | { readonly kind: "reveal"; readonly place: Place }
  | { readonly kind: "choose"; readonly key: string }
  | { readonly kind: "assume"; readonly changes: readonly string[] }
  | { readonly kind: "askTimeline"; readonly serial: number; readonly id: string; readonly question: Question }
  | { readonly kind: "exportSvg"; readonly svg: string };
