/** What a path that nothing documents was probably meant to be. */
import { nearestName } from "../../text/nearest";
import { type Attribute, CPUS } from "./attribute";
import type { Segment } from "./pathPattern";
import { fitOf, hasGlob, segmentsOf } from "./pathQuery";
import type { Match } from "./pathTable";
import type { SysfsDocs } from "./sysfsDocs";

export interface Respelling {
  readonly typed: string;
  readonly meant: string;
  /** The result is in the built-in catalogue, which unlike the ABI files lists every attribute of its folders. */
  readonly isBuiltIn: boolean;
}

/** One name in the path that, spelled a little differently, makes it a known attribute. */
export function respell(docs: SysfsDocs, path: string): Respelling | undefined {
  const names = segmentsOf(path);
  const { attributes, segments } = docs.catalogue;
  for (const [index, typed] of [...names.entries()].reverse()) {
    if (index === 0 || hasGlob(typed)) continue;
    const number = /\d+/.exec(typed)?.[0] ?? "0";
    const plainTyped = plain(typed);
    const candidates = segments
      .filter(({ text }) => Math.abs(text.length - typed.length) <= 6 && !text.includes("<"))
      .map(({ text }) => text.replace("N", number))
      .filter(
        (name) => name !== typed && (isSlip(typed, name) || (name[0] === plainTyped[0] && plain(name) === plainTyped)),
      )
      .filter((name) => attributes.find(`/${names.with(index, name).join("/")}`).some(isCurrent));
    const meant = nearestName(typed, candidates, typed.length);
    if (meant !== undefined) return { typed, meant, isBuiltIn: true };
  }
  const typed = names.pop() ?? "";
  if (typed.length < 8 || !docs.abi) return undefined;
  const withoutDigits = (name: string): string => name.replace(/\d/g, "");
  const siblings = docs.abi.paths
    .children(`/${names.join("/")}`)
    .flatMap(({ segment, value }) => (value && segment.kind === "name" ? [segment.text] : []));
  const meant = nearestName(typed, siblings, 1);
  return meant === undefined || withoutDigits(meant) === withoutDigits(typed)
    ? undefined
    : { typed, meant, isBuiltIn: false };
}

/** Where an attribute really is, for a CPU path made only of well-known names in the wrong order. */
export function relocate(docs: SysfsDocs, path: string): string[] {
  const names = segmentsOf(path);
  const name = names.pop() ?? "";
  const isWellKnown = (folder: string): boolean =>
    folder !== "*" && docs.catalogue.segments.some((segment) => isNamedBy(segment, folder));
  if (!path.startsWith(`${CPUS}/`) || !name.includes("_") || hasGlob(name) || !names.every(isWellKnown)) return [];
  return docs.catalogue.attributes
    .findEnding(name)
    .map(({ value }) => `${value.folder.path}/${value.name}`)
    .filter((place) => place.startsWith(CPUS));
}

function isCurrent({ value, isGuess }: Match<Attribute>): boolean {
  return !isGuess && !value.removedIn;
}

function isNamedBy(segment: Segment, name: string): boolean {
  if (segment.kind === "name") return segment.text === name;
  // An index may be a letter or two elsewhere in sysfs, but a vendor's `cpupm` is not a CPU.
  return segment.fixedLength > 0 && /[\d*?[A-Z]/.test(name) && fitOf(segment, name) === "sure";
}

/** Without what people get wrong while knowing the name: case, separators, "frequency", and a unit at the end. */
function plain(name: string): string {
  return name.toLowerCase().replace(/(?<=_.*)_(?:[mnu]s|uw|pct)$|[-_]|(?<=freq)uency/g, "");
}

/** A short name leaves room for one wrong letter, or two that are swapped. */
function isSlip(typed: string, name: string): boolean {
  if (name.length < 4 || nearestName(typed, [name], 2) === undefined) return false;
  const sorted = (text: string): string => text.split("").sort().join("");
  return name.length > 7 || sorted(typed) === sorted(name) || nearestName(typed, [name], 1) !== undefined;
}
