/** Which findings are new, and which are gone. One that only moved to another line is neither. */
import { groupsByKey } from "../../text/collections";
import type { Diagnostic } from "../diagnostic";

export interface FindingChanges {
  readonly added: readonly Diagnostic[];
  readonly removed: readonly Diagnostic[];
}

/** Messages name places, and those move too. */
const wording = ({ message }: Diagnostic): string => message.replace(/(\.\w+):\d+|\bline \d+/g, "$1");
const line = ({ sourceLine }: Diagnostic): string => sourceLine.trim();

/** From the surest way to know a finding again, to the least sure. The last allows for figures that changed in it. */
const LIKENESSES: readonly ((diagnostic: Diagnostic) => string)[] = [
  (diagnostic) => `${wording(diagnostic)}\n${line(diagnostic)}`,
  wording,
  (diagnostic) =>
    `${wording(diagnostic).replace(/\d[\d.,]*/g, "0")}\n${line(diagnostic)}\n${diagnostic.related.length}`,
];

/** `newPath` gives today's path of a file that was moved. */
export function findingChanges(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
  newPath: (path: string) => string = (path) => path,
): FindingChanges {
  let [removed, added] = [before, after];
  for (const likeness of LIKENESSES) {
    const keyOf = (found: Diagnostic, file: string): string =>
      [file, found.code, found.severity, likeness(found)].join("\n");
    const old = groupsByKey(removed, (found) => keyOf(found, newPath(found.file)));
    added = added.filter((found) => !old.get(keyOf(found, found.file))?.shift());
    removed = [...old.values()].flat();
  }
  return { added, removed };
}
