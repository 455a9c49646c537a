import type { DeviceTree, DtNode } from "../../devicetree/tree";
import { describeSupportedHw } from "../../platform/binSchemes";
import { cpuDomains, type Platform } from "../../platform/platform";
import { isInSpeedBin } from "../../platform/speedBins";
import type { SourceFile } from "../../text/source";
import { platformFor } from "../../workspace/platforms";
import { accepts } from "../devicetree/accepts";
import type { ChoicePoint, Document, Hint, Language, Lens } from "../language";
import { bootCpuChoice, driverChoice, speedBinChoice } from "./choices";

/** Which driver binds, which CPU boots and which speed bin the chip has: shown in the tree, and open to change. */
export const boardDrivers: Language = {
  accepts,
  hints: (document) => onBoard(document, (platform) => supportedHwHints(platform, document.file)),
  lenses: (document) => onBoard(document, (platform, tree) => lenses(platform, tree, document.file)),
  choices: (document) =>
    onBoard(document, (platform, tree) => [
      ...platform.speedBins.map((bins) => speedBinChoice(tree, bins)),
      ...(platform.cpus.length > 0 ? [driverChoice(tree, platform), bootCpuChoice(tree, platform) ?? []].flat() : []),
    ]),
};

function onBoard<T>({ workspace, file }: Document, use: (platform: Platform, tree: DeviceTree) => T[]): T[] {
  const platform = platformFor(workspace, file.path);
  return platform?.tree ? use(platform, platform.tree) : [];
}

function lenses(platform: Platform, tree: DeviceTree, file: SourceFile): Lens[] {
  const over = (node: DtNode | undefined, name: string, choice: ChoicePoint | undefined): Lens[] => {
    const span = node?.blocks.find(({ nameSpan }) => nameSpan.file.path === file.path)?.nameSpan;
    if (!span || !choice) return [];
    return [
      { kind: "summaries", span, title: `${name}: ${choice.current}`, action: { kind: "choose", key: choice.key } },
    ];
  };
  const cpus = platform.bootCpu?.node.parent;
  return [
    ...(platform.cpufreqDriver ? over(cpus, "cpufreq driver", driverChoice(tree, platform)) : []),
    ...(cpuDomains(platform).length > 1 ? over(cpus, "boot CPU", bootCpuChoice(tree, platform)) : []),
    ...platform.speedBins.flatMap((bins) =>
      (bins.options.length > 1 ? bins.tables : []).flatMap((table) =>
        over(table, "speed bin", speedBinChoice(tree, bins)),
      ),
    ),
  ];
}

/** Beside each `opp-supported-hw`, the chips that it selects. */
function supportedHwHints({ speedBins }: Platform, file: SourceFile): Hint[] {
  return speedBins.flatMap(({ tables, scheme, current, label: bin }) =>
    tables
      .flatMap(({ children }) => children)
      .flatMap((opp): Hint[] => {
        const span = opp.property("opp-supported-hw")?.span;
        const label = span?.file.path === file.path ? describeSupportedHw(scheme, opp) : undefined;
        if (!span || label === undefined) return [];
        const tooltip = (): string =>
          `The driver reads the chip's speed bin, and the kernel keeps this OPP only if every cell has the chip's bit. ` +
          `It is ${isInSpeedBin(opp, current) ? "kept" : "dropped"} in the bin that is shown, ${bin}.`;
        return [{ kind: "units", offset: span.end, label, tooltip }];
      }),
  );
}
