/** Compares an applied overlay with what fdtoverlay makes of it. */
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { expect } from "vitest";
import type { DeviceTree, DtNode } from "../../../server/src/devicetree/tree";
import { compiledTree } from "../../../server/src/workspace/boards";
import type { Workspace } from "../../../server/src/workspace/workspace";

/** The paths of a copy of the blob, and of dtc's text for it. */
export function compiledForms(blob: string, stem: string) {
  copyFileSync(blob, `${stem}.dtbo`);
  execFileSync("dtc", ["-q", "-I", "dtb", "-O", "dts", "-o", `${stem}.dts`, blob]);
  return [`${stem}.dtbo`, `${stem}.dts`];
}

/** Nothing if fdtoverlay refuses. */
export function fdtoverlay(workspace: Workspace, blobs: string[], output: string) {
  const { status, error } = spawnSync("fdtoverlay", ["-o", output, "-i", ...blobs]);
  if (error) throw error;
  return status === 0 ? compiledTree(workspace, output) : undefined;
}

export function expectAsApplied(ours: DeviceTree, theirs: DeviceTree | undefined, name: string) {
  expect(ours.base, name).toBeDefined();
  expect.soft(ours.problems.length === 0, `${name}: ${ours.problems[0]?.message}`).toBe(theirs !== undefined);
  if (!theirs) return;
  const nodes = (tree: DeviceTree) => tree.nodes.filter(({ path }) => path !== "/__symbols__");
  const paths = (tree: DeviceTree) => nodes(tree).map(({ path }) => path);
  const names = ({ properties }: DtNode) => properties.map(({ name }) => name).filter((name) => name !== "phandle");
  expect(paths(ours).sort(), name).toEqual(paths(theirs).sort());
  const differences = nodes(ours).flatMap((node) => {
    const other = theirs.byPath(node.path)!;
    if (names(node).sort().join() !== names(other).sort().join()) return [node.path];
    return names(node).flatMap((property) => {
      const [mine, reference] = [node.property(property)!, other.property(property)!];
      const isSame = mine.cells.every((cell, index) => {
        const { value, target } = reference.cells[index] ?? {};
        // Phandles are numbered otherwise. Older fdtoverlay also loses one that the overlay gives out again.
        return cell.isReference ? !target || cell.target?.path === target.path : cell.value === value;
      });
      return isSame && mine.byteLength === reference.byteLength ? [] : [`${node.path} ${property}`];
    });
  });
  expect(differences, name).toEqual([]);
}
