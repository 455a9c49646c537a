import type { Platform } from "../../platform/platform";
import type { SourceFile } from "../../text/source";
import { shownPlatform } from "../../workspace/whatIf";
import { caveatsOf, withCaveats } from "../caveats";
import { accepts } from "../devicetree/accepts";
import type { Document, Hint, Hover, Language } from "../language";
import { assumptionChoices } from "../whatIf/assumptions";
import { domainReferences } from "./domainReferences";
import { oppHints } from "./hints";
import { energyHover } from "./hover";
import { energyLenses } from "./lenses";

/** Energy tables inline in device trees. */
export const energyTables: Language = {
  accepts,
  hints: (document) => withPlatform(document, (platform) => hints(platform, document.file)) ?? [],
  lenses: (document) => withPlatform(document, (platform) => energyLenses(platform, document.file)) ?? [],
  hover: (document, offset) => withPlatform(document, (platform) => hover(platform, document.file, offset)),
  choices: (document) => withPlatform(document, (platform) => assumptionChoices(document.workspace, platform)) ?? [],
};

function hints(platform: Platform, file: SourceFile): Hint[] {
  const references = domainReferences(platform, file).map(({ end, label, explain }) => {
    return { kind: "energy", offset: end, label, tooltip: () => withCaveats(explain(), caveatsOf(platform)) };
  });
  return [...oppHints(platform, file), ...references];
}

function hover(platform: Platform, file: SourceFile, offset: number): Hover | undefined {
  const found = energyHover(platform, file, offset);
  return found && { ...found, caveats: caveatsOf(platform) };
}

function withPlatform<T>({ workspace, file }: Document, use: (platform: Platform) => T): T | undefined {
  const platform = shownPlatform(workspace, file.path);
  return platform && use(platform);
}
