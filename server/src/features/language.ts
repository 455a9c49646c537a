/** What kwatt offers for one kind of content, in offsets and spans. The front ends translate; they decide nothing. */
import type { Finding, Fix } from "../rules/rule";
import type { CommentStyle } from "../rules/silencing";
import type { SourceFile, Span } from "../text/source";
import type { Workspace } from "../workspace/workspace";

export interface Document {
  readonly workspace: Workspace;
  readonly file: SourceFile;
}

/** Several languages may serve one file: a device tree's `bootargs` is also a kernel command line. */
export interface Language {
  /** Asked only about files that fileKinds.ts knows, so a new kind of file needs a row there. Must be cheap. */
  accepts(document: Document): boolean;
  /**
   * Why `findings` could not judge this file, so that `kwatt check` lists it as skipped and does not count it.
   * A clause that follows "skipped FILE:", such as "it is U-Boot's config, not Linux's".
   */
  whyUnchecked?(document: Document): string | undefined;
  /** How to write a silencing comment above a finding; a function where that depends on the place. */
  readonly comment?: CommentStyle | ((document: Document, span: Span) => CommentStyle | undefined);
  /** May include findings in other files, such as those that a board includes. */
  findings?(document: Document): readonly Finding[];
  hover?(document: Document, offset: number): Hover | undefined;
  hints?(document: Document): readonly Hint[];
  lenses?(document: Document): readonly Lens[];
  definitions?(document: Document, offset: number): readonly Span[];
  references?(document: Document, offset: number): readonly Span[];
  completions?(document: Document, offset: number): readonly Completion[];
  /** What can be done at a place that has no finding. */
  actions?(document: Document, offset: number): readonly OptionAction[];
  outline?(document: Document): readonly OutlineItem[];
  links?(document: Document): readonly Link[];
  choices?(document: Document): readonly ChoicePoint[];
  /** The Markdown that `kwatt doc NAME` prints, using the kernel tree found from `directory`. */
  describe?(workspace: Workspace, directory: string, name: string): string | undefined;
}

/** Gives a config option a value. */
export interface OptionAction {
  readonly title: string;
  /** For a client that shows the side effects itself: the option, and the path of the config. */
  readonly option?: { readonly name: string; readonly value: string; readonly config: string };
  /** The ways to do it. Slow. */
  readonly fixes: () => readonly Fix[];
}

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
  /** Plain sentences that qualify its figures. Where several languages answer, each is shown once. */
  readonly caveats?: readonly string[];
}

/** An inlay hint. */
export interface Hint {
  /** The name of its switch under the `kwatt.hints` settings. */
  readonly kind: string;
  readonly offset: number;
  readonly label: string;
  /** Markdown, made only when the pointer rests on the hint. */
  readonly tooltip?: () => string;
  readonly target?: Span;
}

export interface Lens {
  /** The name of its switch under the `kwatt.hints` settings. */
  readonly kind: string;
  readonly span: Span;
  readonly title: string;
  readonly action?: LensAction;
}

export type LensAction =
  | { readonly kind: "preview" }
  | { readonly kind: "choose"; readonly key: string }
  | { readonly kind: "reveal"; readonly target: Span };

export interface Completion {
  readonly label: string;
  readonly kind: "property" | "value" | "reference" | "symbol" | "folder" | "file" | "snippet";
  readonly replaces: Span;
  /** Defaults to the label. */
  readonly text?: string;
  /** The text has `${1:placeholders}`. */
  readonly isSnippet?: boolean;
  readonly detail?: string;
  /** Markdown, made only for the item that is selected. */
  readonly documentation?: () => string | undefined;
}

export interface OutlineItem {
  readonly name: string;
  readonly detail?: string;
  readonly kind: "group" | "node" | "property" | "symbol";
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children?: readonly OutlineItem[];
}

export interface Link {
  readonly span: Span;
  readonly path: string;
}

/** Something the user can see in the status bar and change. The editor remembers the pick under `key`. */
export interface ChoicePoint {
  /** `KIND:PATH`, as passed to `Workspace.choice`. Stored by users, so its form must last. */
  readonly key: string;
  /** What is being chosen: "Board", "Speed bin". */
  readonly title: string;
  /** What is in force, in a few words. */
  readonly current: string;
  /** `tabs` are the files that the user sees as open, which need not all have a buffer. */
  readonly options: (tabs?: readonly string[]) => readonly ChoiceOption[];
  /** Any file may be picked too; the value is then its path. */
  readonly allowsFile?: boolean;
  /** It is in the status bar only once the user has picked a value. */
  readonly isSeldomChanged?: boolean;
}

export interface ChoiceOption {
  readonly value: string;
  readonly label: string;
  readonly detail?: string;
}
