import { profileOf } from "../../profile/profile";
import { type KernelSource, typeOn } from "../wordLists";
import type { Attribute, FolderFacts } from "./attribute";
import { cpufreqFolders } from "./catalogue/cpufreq";
import { cpufreqGovernorFolders } from "./catalogue/cpufreqGovernors";
import { cpuidleFolders } from "./catalogue/cpuidle";
import { debugfsFolders } from "./catalogue/debugfs";
import { deviceFolders } from "./catalogue/devices";
import { moduleParameterFolders } from "./catalogue/moduleParameters";
import { schedulerFolders } from "./catalogue/scheduler";
import { sleepFolders } from "./catalogue/sleep";
import { thermalFolders } from "./catalogue/thermal";
import { traceEventFolders } from "./catalogue/traceEvents";
import { x86Folders } from "./catalogue/x86";
import type { Segment } from "./pathPattern";
import { PathTable } from "./pathTable";

/** What kwatt itself knows of the power attributes, with or without a tree. */
export interface Catalogue {
  readonly attributes: PathTable<Attribute>;
  readonly folders: PathTable<FolderFacts>;
  /** Each name that occurs in an attribute's path, once. */
  readonly segments: readonly Segment[];
}

export function buildCatalogue(source: KernelSource): Catalogue {
  const kernel = profileOf(source.version);
  const catalogue = { attributes: new PathTable<Attribute>(), folders: new PathTable<FolderFacts>() };
  // Of several attributes with one name, the first is the one that the bare name means.
  const folders = [
    ...cpufreqFolders(kernel),
    ...cpufreqGovernorFolders(kernel),
    ...sleepFolders(),
    ...cpuidleFolders(),
    ...x86Folders(),
    ...deviceFolders(),
    ...thermalFolders(kernel),
    ...schedulerFolders(),
    ...moduleParameterFolders(source),
    ...debugfsFolders(),
    ...traceEventFolders(),
  ];
  for (const folder of folders) {
    if (folder.summary !== undefined) catalogue.folders.add(folder.path, folder);
    for (const facts of folder.attributes)
      catalogue.attributes.add(`${folder.path}/${facts.name}`, { ...facts, type: typeOn(source, facts.type), folder });
  }
  const segments = catalogue.attributes.rows.flatMap(({ pattern }) => pattern.segments);
  const named = segments.filter(({ fixedLength }) => fixedLength > 0);
  return { ...catalogue, segments: [...new Map(named.map((segment) => [segment.text, segment])).values()] };
}
