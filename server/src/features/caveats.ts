/** The sentences that go wherever a board's figures go. */
import type { Platform } from "../platform/platform";
import { escapeMarkdown, paragraphs } from "../text/markdown";

/** What the user assumed, then the caveat for a kernel that was not compared and the platform's other notes. */
export function caveatsOf({ assumptions = [], notes }: Platform): string[] {
  return [...assumptions, ...notes];
}

export function withCaveats(markdown: string, caveats: readonly string[]): string {
  return paragraphs(markdown, ...[...new Set(caveats)].map((text) => `_${escapeMarkdown(text)}_`));
}
