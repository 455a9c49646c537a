/** Tells a tree that is meant for a vendor's kernel, whose thermal and OPP code differs from mainline's. */
import { readStrings } from "../devicetree/read";
import type { DeviceTree } from "../devicetree/tree";
import type { Span } from "../text/source";
import { FORKED_PROPERTIES, type Vendor, VENDOR_MARKS } from "./vendorMarks";

export interface VendorKernel {
  /** "other" where the vendor is not known. */
  readonly vendor: Vendor;
  readonly from: "tree" | "source" | "setting";
  /** A clause, such as "it uses rockchip,supported-hw". */
  readonly evidence: string;
  /** The property or compatible that shows it. */
  readonly span?: Span;
}

/** `kwatt.kernelFlavor`. Without it, kwatt decides. */
export type KernelFlavor = "mainline" | "vendor";

/** The user's kernel source. */
export interface FlavorSource {
  /** The board is one of this source's own files. */
  readonly holdsBoard: boolean;
  has(path: string): boolean;
  thermalCoreReads(property: string): boolean;
}

export function vendorKernelOf(
  tree: DeviceTree,
  flavor: KernelFlavor | undefined,
  source: FlavorSource | undefined,
): VendorKernel | undefined {
  if (flavor === "mainline") return undefined;
  const vendor = vendorOfSoc(tree);
  if (flavor === "vendor") {
    return {
      vendor: markedVendor(tree)?.vendor ?? vendor,
      from: "setting",
      evidence: "kwatt.kernelFlavor (--kernel-flavor) says so",
    };
  }
  return markedVendor(tree) ?? forkedProperty(tree, vendor, source) ?? (source && forkedSource(vendor, source));
}

/** The first sentence of whatever tells the user. */
export function describeVendorKernel({ vendor, evidence }: VendorKernel): string {
  return `This device tree is for ${vendor === "other" ? "a vendor" : vendor}'s kernel: ${evidence}.`;
}

function markedVendor(tree: DeviceTree): VendorKernel | undefined {
  for (const { vendor, properties } of VENDOR_MARKS) {
    for (const name of properties) {
      const [property] = tree.propertiesNamed(name);
      if (property) return { vendor, from: "tree", evidence: `it uses ${name}`, span: property.nameSpan };
    }
  }
  const [node] = tree.nodesCompatible([...vendorByCompatible.keys()]);
  for (const { text, span } of node?.property("compatible")?.strings ?? []) {
    const vendor = vendorByCompatible.get(text);
    if (vendor) return { vendor, from: "tree", evidence: `it uses "${text}"`, span };
  }
  return undefined;
}

const vendorByCompatible = new Map(
  VENDOR_MARKS.flatMap(({ vendor, compatibles }) => compatibles.map((compatible) => [compatible, vendor] as const)),
);

/** In a kernel tree that does not read it, such a property is only a leftover from porting the board. */
function forkedProperty(tree: DeviceTree, vendor: Vendor, source: FlavorSource | undefined): VendorKernel | undefined {
  const [property] = FORKED_PROPERTIES.flatMap((name) => tree.propertiesNamed(name)).filter(
    ({ name }) => !source?.holdsBoard || source.thermalCoreReads(name),
  );
  return property && { vendor, from: "tree", evidence: `it uses ${property.name}`, span: property.nameSpan };
}

function forkedSource(vendor: Vendor, source: FlavorSource): VendorKernel | undefined {
  const file = VENDOR_MARKS.find((marks) => marks.vendor === vendor)?.files.find((path) => source.has(path));
  if (file !== undefined) return { vendor, from: "source", evidence: `the kernel source has ${file}` };
  const name = FORKED_PROPERTIES.find((property) => source.thermalCoreReads(property));
  return name === undefined ? undefined : { vendor, from: "source", evidence: `the kernel source reads ${name}` };
}

function vendorOfSoc({ root }: DeviceTree): Vendor {
  const prefixes = readStrings(root, "compatible").map((compatible) => compatible.split(",", 1).join());
  // The SoC comes last, after the board.
  const vendors = prefixes.flatMap((prefix) => VENDOR_MARKS.filter((marks) => marks.prefixes.includes(prefix)));
  return vendors.at(-1)?.vendor ?? "other";
}
