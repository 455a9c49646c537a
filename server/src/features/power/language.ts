import type { DeviceTree } from "../../devicetree/tree";
import type { Platform } from "../../platform/platform";
import { includersOf } from "../../rules/board/blame";
import { powerFindings } from "../../rules/board/powerFindings";
import { heldOnEverySeries } from "../../rules/everySeries";
import type { Finding } from "../../rules/rule";
import { boardTree } from "../../workspace/boards";
import { kernelFor } from "../../workspace/kernel";
import { platformFor, platformsOfUnknownKernel } from "../../workspace/platforms";
import { accepts } from "../devicetree/accepts";
import type { Document, Language } from "../language";
import { powerCompletions } from "./completions";
import { demandHints } from "./demandHints";
import { describeCompatible, describeProperty, type Library } from "./documentation";
import { bindingDefinitions, bindingHover } from "./lookups";
import { unitHints } from "./unitHints";

/** The power rules on device trees, and what helps to write power properties. */
export const powerChecks: Language = {
  accepts,
  comment: ["/*", "*/"],
  findings,
  hints({ workspace, file }) {
    const platform = platformFor(workspace, file.path);
    return platform?.tree ? [...unitHints(platform, platform.tree, file), ...demandHints(platform.tree, file)] : [];
  },
  hover: (document, offset) =>
    withTree(document, (library, tree) => bindingHover(library, tree, document.file, offset)),
  definitions: (document, offset) =>
    withTree(document, (library, tree) => bindingDefinitions(library, tree, document.file, offset)) ?? [],
  completions: (document, offset) =>
    withTree(document, (library, tree) => powerCompletions(library, tree, document.file, offset)) ?? [],
  describe(workspace, directory, name) {
    if (!/^#?[\w,.+-]+$/.test(name)) return undefined;
    const library = { workspace, root: kernelFor(workspace, directory).root };
    return describeProperty(library, name) ?? (/[,-]/.test(name) ? describeCompatible(library, name) : undefined);
  },
};

/** For a file that is shown within a board: those in it and in what it includes, not the rest of that board's. */
function findings({ workspace, file }: Document): Finding[] {
  const platform = platformFor(workspace, file.path);
  const tree = platform?.tree;
  if (!tree) return [];
  const findingsOn = (board: Platform): Finding[] =>
    powerFindings(board, tree, workspace.host.logFailure.bind(workspace.host));
  const all = heldOnEverySeries(findingsOn(platform), () =>
    platformsOfUnknownKernel(workspace, platform).map((board) => ({
      version: board.kernel.version,
      findings: findingsOn(board),
    })),
  );
  if (tree.file.path === file.path) return all;
  return all.filter(({ span }) => span.file === file || includersOf(tree, span.file).has(file));
}

function withTree<T>({ workspace, file }: Document, use: (library: Library, tree: DeviceTree) => T): T | undefined {
  const tree = boardTree(workspace, file.path);
  return tree && use({ workspace, root: kernelFor(workspace, tree.file.path).root }, tree);
}
