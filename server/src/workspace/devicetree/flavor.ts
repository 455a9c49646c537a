import { join } from "node:path";
import type { DeviceTree } from "../../devicetree/tree";
import { type FlavorSource, type VendorKernel, vendorKernelOf } from "../../platform/vendorKernel";
import { isInside } from "../../text/paths";
import { kernelFor } from "../kernel";
import type { Derivation, Workspace } from "../workspace";

/** The vendor's kernel that the tree is meant for; nothing for mainline. */
export function vendorKernelFor(workspace: Workspace, tree: DeviceTree): VendorKernel | undefined {
  const { path } = tree.file;
  const { root } = kernelFor(workspace, path);
  const source: FlavorSource | undefined =
    root === undefined
      ? undefined
      : {
          holdsBoard: isInside(path, root),
          has: (file) => workspace.files.kind(join(root, file)) === "file",
          thermalCoreReads: (property) => workspace.get(thermalCoreStrings, root).has(`"${property}"`),
        };
  return vendorKernelOf(tree, workspace.settingsFor(path).kernelFlavor, source);
}

const thermalCoreStrings: Derivation<ReadonlySet<string>> = {
  keep: 2,
  compute({ files }, root) {
    // The file was renamed in Linux 5.8.
    const texts = ["thermal_of.c", "of-thermal.c"].map((name) => files.read(join(root, "drivers", "thermal", name)));
    return new Set(texts.flatMap((file) => file?.text.match(/"[\w-]+"/g) ?? []));
  },
};
