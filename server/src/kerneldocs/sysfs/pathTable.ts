import { distinctBy } from "../../text/collections";
import { fitsAnything, isSpelledOut, parsePathPatterns, type PathPattern, type Segment } from "./pathPattern";
import { type Fit, fitOf, hasGlob, segmentsOf, spellingsOf } from "./pathQuery";

export interface Row<T> {
  readonly pattern: PathPattern;
  readonly value: T;
}

export interface Match<T> extends Row<T> {
  readonly isGuess: boolean;
}

export interface Child<T> {
  readonly segment: Segment;
  /** What is documented under exactly this name. Nothing for a folder on the way to something else. */
  readonly value: T | undefined;
}

/** Finds what is documented for a path, among patterns with placeholders. */
export class PathTable<T> {
  private readonly all: Row<T>[] = [];
  private readonly byLastName = new Map<string, Row<T>[]>();
  private readonly withOpenEnd: Row<T>[] = [];
  private readonly segments = new Map<string, Segment>();

  get rows(): readonly Row<T>[] {
    return this.all;
  }

  add(written: string, value: T): void {
    for (const pattern of parsePathPatterns(written, this.segments)) {
      const row = { pattern, value };
      const last = pattern.segments.at(-1);
      if (!last || fitsAnything(pattern)) continue;
      this.all.push(row);
      if (last.kind !== "name") this.withOpenEnd.push(row);
      else if (this.byLastName.has(last.text)) this.byLastName.get(last.text)?.push(row);
      else this.byLastName.set(last.text, [row]);
    }
  }

  /**
   * The most specific matches of a whole path, in the order of adding. There are several if they are equally specific,
   * or if the path is documented both as it is spelled and through a link.
   */
  find(path: string, spellings = spellingsOf(path)): Match<T>[] {
    const [direct = [], ...linked] = spellings.map((names) => {
      const matches: Match<T>[] = [];
      for (const { pattern, value } of this.candidates(names.at(-1) ?? "")) {
        const fit = fitFrom(pattern.segments, 0, names, 0);
        if (fit !== "none") matches.push({ pattern, value, isGuess: fit === "guess" });
      }
      return matches;
    });
    const isExplicit = ({ pattern, isGuess }: Match<T>): boolean =>
      !isGuess && isSpelledOut(pattern) && pattern.segments.every(({ kind }) => kind !== "gap");
    return distinct([...mostSpecific([...direct, ...linked.flat()]), ...mostSpecific(direct).filter(isExplicit)]);
  }

  /** Everything whose path ends so, the last name being spelled out in the documentation. */
  findEnding(ending: string): Match<T>[] {
    const names = segmentsOf(ending);
    const matches = this.candidates(names.at(-1) ?? "").flatMap((row) => {
      const { segments } = row.pattern;
      const start = segments.length - names.length;
      if (start < 0 || !isSpelledOut(row.pattern)) return [];
      const fit = fitFrom(segments, start, names, 0);
      return fit === "none" ? [] : [{ ...row, isGuess: fit === "guess" }];
    });
    return distinct(matches);
  }

  /** What a folder is documented to hold. What any device may hold comes only where nothing else is known. */
  children(folder: string): Child<T>[] {
    const near: Child<T>[] = [];
    const afterGap: Child<T>[] = [];
    for (const names of spellingsOf(folder)) {
      for (const { pattern, value } of this.all) {
        const { segments } = pattern;
        if (differsAtStart(segments, names)) continue;
        for (const position of positionsAfter(segments, names)) {
          const segment = segments[position];
          if (!segment || segment.kind === "gap") continue;
          const child = { segment, value: position === segments.length - 1 ? value : undefined };
          (segments[position - 1]?.kind === "gap" ? afterGap : near).push(child);
        }
      }
    }
    return near.length > 0 ? near : afterGap;
  }

  private candidates(name: string): readonly Row<T>[] {
    return hasGlob(name) ? this.all : (this.byLastName.get(name) ?? []).concat(this.withOpenEnd);
  }
}

function mostSpecific<T>(matches: readonly Match<T>[]): Match<T>[] {
  const rank = (match: Match<T>): number => match.pattern.specificity - (match.isGuess ? 1e9 : 0);
  const best = matches.reduce((highest, match) => Math.max(highest, rank(match)), -Infinity);
  return matches.filter((match) => rank(match) === best);
}

function distinct<T>(matches: readonly Match<T>[]): Match<T>[] {
  return distinctBy(matches, ({ value }) => value);
}

function fitFrom(segments: readonly Segment[], position: number, names: readonly string[], index: number): Fit {
  let fit: Fit = "sure";
  for (; position < segments.length; position++, index++) {
    const segment = segments[position];
    const name = names[index];
    if (!segment || name === undefined) return "none";
    if (segment.kind === "gap") {
      const rest = fitFromGap(segments.slice(position), names.slice(index));
      return rest === "sure" ? fit : rest;
    }
    const one = fitOf(segment, name);
    if (one === "none") return one;
    if (one === "guess") fit = one;
  }
  return index === names.length ? fit : "none";
}

/** What follows the last gap lines up with the end of the path, so only a pattern with several gaps needs a search. */
function fitFromGap(segments: readonly Segment[], names: readonly string[]): Fit {
  if (segments.findLastIndex(({ kind }) => kind === "gap") > 0) {
    return positionsAfter(segments, names).includes(segments.length) ? "sure" : "none";
  }
  const start = names.length - (segments.length - 1);
  return start < 0 ? "none" : fitFrom(segments, 1, names, start);
}

/** Nearly every pattern does, which is worth finding out before anything is built. */
function differsAtStart(segments: readonly Segment[], names: readonly string[]): boolean {
  for (let index = 0; index < names.length; index++) {
    const segment = segments[index];
    if (segment?.kind === "gap") return false;
    if (!segment || (segment.kind === "name" && segment.text !== names[index])) return true;
  }
  return false;
}

/** The places in a pattern that can be reached by surely matching all of `names`. */
function positionsAfter(segments: readonly Segment[], names: readonly string[]): number[] {
  let positions = [0];
  for (const name of names) {
    const next = new Set<number>();
    for (const position of positions) {
      const segment = segments[position];
      if (segment?.kind === "gap") next.add(position).add(position + 1);
      else if (segment && fitOf(segment, name) === "sure") next.add(position + 1);
    }
    if (next.size === 0) return [];
    positions = [...next];
  }
  return positions;
}
