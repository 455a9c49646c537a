import { surelyPrecedes } from "../../runtime/scripts/script";
import { folderOf, overlap } from "./places";
import type { KnownWrite } from "./subject";

/** How many related writes away the search goes, which keeps long scripts linear. */
const REACH = 256;

/** Some of a script's writes in order, for rules about one write after another in the same folder. */
export class History {
  private readonly folders: readonly (readonly string[])[];

  constructor(
    readonly writes: readonly KnownWrite[],
    placeOf = ({ write }: KnownWrite) => folderOf(write),
  ) {
    this.folders = writes.map(placeOf);
  }

  /** The write that gave `name` the value that it has at write `index`, if that is sure. */
  inForce(index: number, name: string): KnownWrite | undefined {
    const current = this.writes[index];
    const latest = this.search(index, -1, (other) => other.name === name);
    return latest && current && surelyPrecedes(latest.write, current.write) ? latest : undefined;
  }

  /** The next write in the same folder. */
  next(index: number): KnownWrite | undefined {
    return this.search(index, 1, () => true);
  }

  private search(from: number, step: number, isWanted: (write: KnownWrite) => boolean): KnownWrite | undefined {
    for (let index = from + step; Math.abs(index - from) <= REACH; index += step) {
      const write = this.writes[index];
      if (!write) break;
      if (isWanted(write) && overlap(this.folders[from] ?? [], this.folders[index] ?? [])) return write;
    }
    return undefined;
  }
}
