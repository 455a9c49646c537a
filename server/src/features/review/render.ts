/** A review as text, as Markdown and as JSON. */
import { wrapped } from "../../text/columns";
import { escapeMarkdown, inlineCode } from "../../text/markdown";
import { type Diagnostic, withPaths } from "../diagnostic";
import type { Review } from "./report";
import type { Section, WordedReview } from "./sections";

const LETTER_COLUMNS = 72;
/** A pull request folds a longer list of files away. */
const MOST_UNFOLDED = 6;

/** With a width, no line is longer, unless one word is. */
export function reviewText({ title, summary, sections, notes }: WordedReview, width = Infinity): string {
  const linesOf = ({ title: heading, files, items }: Section): string[] => [
    "",
    `${heading}:`,
    ...(files.length > 0 ? wrapped(`  ${files.map(({ name }) => name).join(", ")}`, Math.min(width, 100)) : []),
    ...items.map(({ text }) => `  - ${text}`),
  ];
  const lines = [title, summary, ...sections.flatMap(linesOf), ...(notes.length > 0 ? ["", ...notes] : [])];
  return `${lines.flatMap((line) => wrapped(line.replace(/\p{Cc}+/gu, " "), width)).join("\n")}\n`;
}

const IN_ASCII: Readonly<Record<string, string>> = {
  "→": "->",
  "−": "-",
  µ: "u",
  "°": "",
  "×": "x",
  "…": "...",
  "·": "-",
};

/** Plain ASCII in 72 columns, with no line that git or `git am` would take for its own. */
export function reviewLetter(review: WordedReview): string {
  const plain = JSON.stringify(review).replace(/[→−µ°×…·]/g, (sign) => IN_ASCII[sign] ?? sign);
  return reviewText(JSON.parse(plain) as WordedReview, LETTER_COLUMNS - 1).replace(/^(?=#|---|diff -|Index: )/gm, " ");
}

export function reviewMarkdown({ title, summary, sections, notes }: WordedReview): string {
  // GitHub would take @name for a person, and #3 for an issue.
  const prose = (text: string): string => escapeMarkdown(text.replace(/\p{Cc}+/gu, " ")).replace(/[@#]/g, "$&<!-- -->");
  const blocksOf = ({ title: heading, files, items }: Section): string[] => {
    const names = files.map(({ name }) => inlineCode(name)).join(", ");
    const list = files.length > MOST_UNFOLDED ? `<details><summary>Which</summary>\n\n${names}\n\n</details>` : names;
    const lines = items.map(({ text, severity }) =>
      severity === "error" || severity === "warning" ? `- **${prose(text)}**` : `- ${prose(text)}`,
    );
    return [`### ${prose(heading)}`, list, lines.join("\n")];
  };
  const blocks = [`## ${prose(title)}`, prose(summary), ...sections.flatMap(blocksOf), ...notes.map(prose)];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

export function reviewJson(review: Review, showPath: (path: string) => string): object {
  const { range, boards, configs, elsewhere } = review;
  const plain = (found: Diagnostic): object => ({ ...withPaths(found, showPath), sourceLine: undefined });
  return {
    base: range.base.id,
    tip: range.tip?.id ?? null,
    groups: boards.map(({ paths, differences, added, removed, energy }) => ({
      boards: paths.map(showPath),
      differences,
      added: added.map(plain),
      removed: removed.map(plain),
      energy: energy.map(({ workload, changePercent, isTooCloseToTell, isRelative }) => {
        return { workload, changePercent, tooCloseToTell: isTooCloseToTell, relative: isRelative };
      }),
    })),
    unchanged: review.unchanged.map(showPath),
    followingOverlays: review.followingOverlays.map(showPath),
    configs: configs.flatMap(({ paths, differences, options, added, removed }) =>
      paths.map((path) => {
        const isOwn = ({ file }: Diagnostic): boolean => file === path || !paths.includes(file);
        return {
          file: showPath(path),
          changes: options.map(({ symbol, before, after }) => ({ symbol, before, after })),
          differences,
          added: added.filter(isOwn).map(plain),
          removed: removed.filter(isOwn).map(plain),
        };
      }),
    ),
    unchangedConfigs: review.unchangedConfigs.map(showPath),
    otherFiles: { added: elsewhere.added.map(plain), removed: elsewhere.removed.map(plain) },
    unread: review.unread.map(showPath),
    notes: review.notes,
  };
}
