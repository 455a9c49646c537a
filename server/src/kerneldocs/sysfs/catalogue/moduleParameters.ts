import { powerParameters } from "../../parameters/catalogue";
import type { KernelSource } from "../../wordLists";
import { BOOLEAN, type FolderFacts } from "../attribute";

/** A module's parameter is also a file. Most of those that bear on power can be set only at boot. */
export function moduleParameterFolders(source: KernelSource): FolderFacts[] {
  return powerParameters(source).flatMap(
    ({ name, type = BOOLEAN, summary, config, isWritable, since, removedIn, obsolete }) => {
      const [module = "", option] = name.split(".");
      if (option === undefined) return [];
      const access = isWritable ? "read-write" : "read-only";
      return {
        path: `/sys/module/${module}/parameters`,
        config: config === undefined ? [] : [config],
        isComplete: false,
        attributes: [{ name: option, access, type, summary, parameter: name, since, removedIn, obsolete }],
      };
    },
  );
}
