/** Paths as documentation writes them, with placeholders: `cpuX`, `state<N>`, `*`, `...`, `{a,b}`, `<power zone>`. */

export interface Segment {
  /** As written. */
  readonly text: string;
  /** "name" is plain text, "shape" has placeholders, and "gap" stands for any number of folders. */
  readonly kind: "name" | "shape" | "gap";
  /** A name that fits it. */
  readonly example: string;
  /** How many of its characters are not placeholders. */
  readonly fixedLength: number;
  matches(name: string): boolean;
}

export interface PathPattern {
  readonly segments: readonly Segment[];
  /** The higher, the fewer paths it covers. */
  readonly specificity: number;
}

const MAX_PATTERN_LENGTH = 400;
const MAX_ALTERNATIVES = 64;
/** More would let matching take long, and no documented name has them. */
const MAX_PLACEHOLDERS = 5;

const ALTERNATIVES = /\{([^{}]*[,|][^{}]*)\}|\[([^[\]]*\|[^[\]]*)\]|\(([^()]*\|[^()]*)\)/;
const INDEX = String.raw`(?<![A-Z])[XYZN](?![A-Za-z])|#|%[du]|\([xXnN]\)|\[\d[\d:.N-]*\]\+?`;
const ANYTHING = String.raw`<[^>]*>|\*+|\.{3,}|\[[^\]]*\]|\{[^}]*\}|\$\w+|%s|(?<![A-Z])[XYZN]{2,}(?![A-Za-z])`;
const PLACEHOLDER = new RegExp(`(${INDEX})|${ANYTHING}`, "g");

/**
 * One pattern for each alternative. None if the text is no path, as in "What: The kernel syscall interface".
 * Patterns share the segments in `known`, since thousands of paths start alike.
 */
export function parsePathPatterns(written: string, known: Map<string, Segment>): PathPattern[] {
  const cleaned = written.slice(0, MAX_PATTERN_LENGTH).replace(/\\|[,:;]$/g, "");
  const path = /(?:^| )((?:\/|\.\.\.\/|sys\/)(?:<[^>]*>|\S)+)/.exec(cleaned)?.[1];
  if (path === undefined) return [];
  return alternativesOf(path.replace(/^sys/, "/sys")).map((one) => {
    const texts = one.match(/(?:<[^>]*>|[^/])+/g) ?? [];
    const segments = texts.map((text) => {
      const segment = known.get(text) ?? parseSegment(text);
      known.set(text, segment);
      return segment;
    });
    // At the end, `...` is one name, as in /sys/class/devfreq/.../.
    if (segments.at(-1)?.kind === "gap") segments.splice(-1, 1, parseSegment("*"));
    const fixed = segments.reduce((sum, { fixedLength }) => sum + fixedLength, 0);
    const gaps = segments.filter(({ kind }) => kind === "gap").length;
    return { segments, specificity: (segments.at(-1)?.fixedLength ?? 0) * 10_000 + fixed * 10 - gaps };
  });
}

/** Whether the last name is given, and not just covered by something like `*` or `<bus>-<port>`. */
export function isSpelledOut({ segments }: PathPattern): boolean {
  const last = segments.at(-1);
  return last !== undefined && (last.kind === "name" || last.fixedLength >= 3);
}

/** One such as `/sys/.../<device>/<UUID>`, which fits nearly any path, and so says nothing about it. */
export function fitsAnything(pattern: PathPattern): boolean {
  const { segments } = pattern;
  const named = segments.filter(({ fixedLength }) => fixedLength >= 3);
  const isOpen = segments.length - named.length > 1 || segments.some(({ kind }) => kind === "gap");
  return isOpen && named.every(({ text }) => /^(?:sys|devices|class|bus|kernel|platform|virtual|debug)$/.test(text));
}

function alternativesOf(path: string): string[] {
  if (!/[,|]/.test(path)) return [path];
  const pending = [path];
  const done = new Set<string>();
  for (let steps = 0; pending.length > 0 && steps < MAX_ALTERNATIVES; steps++) {
    const next = pending.shift() ?? "";
    const match = ALTERNATIVES.exec(next);
    if (!match) done.add(next);
    else {
      const options = (match[1] ?? match[2] ?? match[3] ?? "").split(/[,|]/);
      pending.push(...options.map((option) => next.replace(match[0], () => option)));
    }
  }
  return [...done];
}

function parseSegment(text: string): Segment {
  if (/^(?:\.{2,}|\[\.{2,}\]|<\.{3}>)$/.test(text)) {
    return { text, kind: "gap", example: "x", fixedLength: 0, matches: () => true };
  }
  const fixed = text.replace(PLACEHOLDER, "");
  if (fixed === text) {
    return { text, kind: "name", example: text, fixedLength: text.length, matches: (name) => name === text };
  }
  let regex: RegExp | undefined;
  return {
    text,
    kind: "shape",
    example: text.replace(PLACEHOLDER, "0"),
    fixedLength: fixed.length,
    matches: (name) => fixed === "" || name === text || (regex ??= regexFor(text)).test(name),
  };
}

function regexFor(text: string): RegExp {
  let source = "";
  let done = 0;
  for (const match of [...text.matchAll(PLACEHOLDER)].slice(0, MAX_PLACEHOLDERS)) {
    // An index is a number or a letter or two (sdX), so that cpuX is neither cpufreq nor cpuidle.
    const filler = match[1] ? String.raw`(?:\d[\da-f.:-]*|[a-z]{1,2}|[A-Z])` : /^[*.[]/.test(match[0]) ? ".*" : ".+";
    source += escapeRegex(text.slice(done, match.index)) + filler;
    done = match.index + match[0].length;
  }
  const rest = text.slice(done);
  return new RegExp(`^(?=.{0,64}$)${source}${rest.search(PLACEHOLDER) < 0 ? `${escapeRegex(rest)}$` : ""}`);
}

function escapeRegex(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}
