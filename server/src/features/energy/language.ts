import { displayName } from "../../devicetree/read";
import type { Platform } from "../../platform/platform";
import { formatSpeedBin } from "../../platform/speedBins";
import type { SourceFile } from "../../text/source";
import { counted, formatHz } from "../../text/units";
import { speedBinKey } from "../../workspace/platforms";
import { shownPlatform } from "../../workspace/whatIf";
import { caveatsOf, withCaveats } from "../caveats";
import { accepts } from "../devicetree/accepts";
import type { ChoicePoint, Document, Hint, Hover, Language } from "../language";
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
  choices: (document) =>
    withPlatform(document, (platform) => [
      ...speedBinChoices(platform),
      ...assumptionChoices(document.workspace, platform),
    ]) ?? [],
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

function speedBinChoices({ tree, speedBins }: Platform): ChoicePoint[] {
  return speedBins.map(({ device, current, options }) => ({
    key: speedBinKey(tree?.file.path ?? "", device),
    title: device ? `Speed bin of ${displayName(device)}` : "Speed bin",
    current: formatSpeedBin(current),
    options: () =>
      options.map(({ bin, oppCount, topHz }) => ({
        value: formatSpeedBin(bin),
        label: formatSpeedBin(bin),
        detail: `${counted(oppCount, "OPP")}, up to ${formatHz(topHz)}`,
      })),
  }));
}
