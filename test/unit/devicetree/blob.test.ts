import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decompile } from "../../../server/src/devicetree/blob";
import { readPhandle, readU64s } from "../../../server/src/devicetree/read";
import { project } from "../../support/project";
import { compiled, propertiesOf } from "./compiled";

/** Made by `dtc -@` from a tree with the values asserted below. */
const blob = readFileSync(new URL("../../fixtures/devicetree/small.dtb", import.meta.url));

test("a blob is known by its content, and has phandles and the labels of its symbols", () => {
  const tree = compiled({ fdt: blob }, "fdt");
  expect(tree.problems).toEqual([]);
  expect(tree.reservations).toEqual([{ address: 0x1000n, size: 0x20n }]);
  expect(propertiesOf(tree.root)).toEqual(['model = "Blob", "two";', "mac = [01 02 03];"]);
  expect(readPhandle(tree.byPath("/cpu"), "operating-points-v2")).toBe(tree.byLabel("table"));
  expect(readU64s(tree.byPath("/table/opp"), "opp-hz")).toEqual([5e9]);
});

test("kwatt tree prints it, and refuses one that is cut short or is no blob", async () => {
  const { kwatt } = project({ "a.dtb": blob, "cut.dtb": blob.subarray(0, 100), "text.dtb": "hello" });
  expect(await kwatt("tree", "a.dtb")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("<825000>") });
  expect(await kwatt("tree", "cut.dtb")).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: expect.stringContaining(`cut.dtb is truncated: it has 100 of the ${blob.length} bytes`),
  });
  expect((await kwatt("tree", "text.dtb")).stderr).toContain("is not a device-tree blob");
});

test("a file of several blobs says that only the first is read", () => {
  const { service, path } = project({ "one.dtb": blob, "all.dtb": Buffer.concat([blob, blob, Buffer.alloc(5), blob]) });
  const notes = (name: string) => service.findings(path(name)).filter(({ code }) => code === "dt-several-blobs");
  expect(notes("one.dtb")).toEqual([]);
  expect(notes("all.dtb")).toMatchObject([{ message: expect.stringContaining("holds 3 blobs") }]);
});

test("every cut is refused as truncated", () => {
  for (let length = 0; length < blob.length; length++) {
    expect(decompile(blob.subarray(0, length))).toEqual({ failure: expect.stringContaining("truncated") });
  }
});

test("a damaged blob is read or refused, and nothing throws", () => {
  const damage = fc.array(fc.tuple(fc.nat(blob.length - 1), fc.oneof(fc.nat(9), fc.nat(255))), { maxLength: 4 });
  const property = fc.property(damage, (changes) => {
    const bytes = Buffer.from(blob);
    for (const [offset, value] of changes) bytes[offset] = value;
    expect(Object.values(decompile(bytes))[0]).toMatch(/^(\/dts-v1\/;|is |nests )/);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.KWATT_FUZZ_RUNS ?? 1000) });
});
