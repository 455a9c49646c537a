import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { decompile } from "../../server/src/devicetree/blob";
import { printTree } from "../../server/src/devicetree/print";
import { FORKED_PROPERTIES, VENDOR_MARKS } from "../../server/src/platform/vendorMarks";
import { baseChoiceKey, boardTree, compiledTree } from "../../server/src/workspace/boards";
import { vendorKernelFor } from "../../server/src/workspace/devicetree/flavor";
import { basesInMakefile } from "../../server/src/workspace/devicetree/overlayBases";
import { oddTrees } from "../support/oddTrees";
import { newService, project } from "../support/project";
import { boardsOf, cppAndDtc, dtc, referenceBlob } from "./support/dtc";
import { compiledForms, expectAsApplied, fdtoverlay } from "./support/overlays";
import { kernelTrees, sample } from "./support/trees";

/** Blobs are compared byte for byte; as text, a difference can be read. */
function expectSameBlob(ours: Buffer | undefined, reference: Buffer, name: string) {
  if (ours?.equals(reference)) return;
  expect(ours && decompile(ours), name).toEqual(decompile(reference));
  expect.fail(`${name}: the headers differ`);
}

test.each(Object.entries(oddTrees))("%s come out as from cpp and dtc", async (name, files) => {
  const { root, path, kwatt } = project(files);
  const { stdout, stderr } = await kwatt("tree", "board.dts");
  expect(stderr).toBe("");
  expectSameBlob(dtc(stdout), cppAndDtc(path("board.dts"), root)!, name);
});

const BASE = `/dts-v1/;
/ {
	aliases { serial0 = "/bus/uart@100"; };
	clock: clock { #clock-cells = <1>; };
	bus { uart: uart@100 { clocks = <&clock 1>; }; spi: spi@200 { flash@0 { size = <1>; }; }; };
};`;

const fragment = (target: string, body: string) => `fragment@0 { ${target}; __overlay__ { ${body} }; };`;

test.each([
  `/ { ${fragment('target-path = "/bus/uart@100"', "on; port { };")} };`,
  `/ { ${fragment('target-path = "/bus/spi"', "on; flash { size = <2>; };")} };`,
  `/ { ${fragment('target-path = "serial0"', "on;")} };`,
  `/ { ${fragment('target-path = "/gone"', "on;")} };`,
  `/ { ${fragment("target = <2>", "clocks = <1 3>;")} };`,
  `/ { ${fragment("target = <9>", "on;")} };`,
  `/ { ${fragment("other", "on;")} };`,
  "/plugin/; &spi { a: a { #clock-cells = <0>; }; b { clocks = <&a>, <&clock 2>, <&a>; }; }; &uart { p = <&a>; };",
  "/plugin/; &uart { p = <&gone>; };",
  "/plugin/; / { lost { port: port { }; }; }; &uart { p = <&port>; };",
])("the overlay %s is applied as by fdtoverlay, in each of its forms and on each of its base's", (text) => {
  const source = `/dts-v1/; ${text}`;
  const blobs = { "base.blob": dtc(BASE, ["-@"])!, "o.blob": dtc(source, ["-@"])! };
  const { workspace, path } = project({ "base.dts": BASE, "o.dtso": source, ...blobs });
  const theirs = fdtoverlay(workspace, [path("base.blob"), path("o.blob")], path("applied.dtb"));
  const overlays = [path("o.dtso"), ...compiledForms(path("o.blob"), path("o-compiled"))];
  for (const base of [path("base.dts"), ...compiledForms(path("base.blob"), path("base-compiled"))]) {
    for (const overlay of overlays) {
      workspace.choose(baseChoiceKey(overlay), base);
      expectAsApplied(boardTree(workspace, overlay)!, theirs, `${overlay} on ${base}`);
    }
  }
});

describe.each(kernelTrees())("Linux $series", ({ root }) => {
  const boards = boardsOf(root);
  const overlays = boards.filter((path) => readFileSync(path, "latin1").includes("/plugin/;"));

  test("kwatt tree compiles to the same blob, and has errors only where cpp or dtc refuse the board", () => {
    const { workspace } = newService();
    for (const path of new Set([...sample(boards, 80), ...sample(overlays, 10)])) {
      const tree = compiledTree(workspace, path)!;
      const reference = referenceBlob(root, path);
      expect.soft(tree.problems.length > 0, `${path}: ${tree.problems[0]?.message}`).toBe(!reference);
      if (reference) expectSameBlob(dtc(printTree(tree)), reference, path);
    }
  });

  test("a blob reads back into the same blob", () => {
    const { workspace, path: pathOf, write } = project();
    for (const [index, path] of sample(boards, 12).entries()) {
      const reference = referenceBlob(root, path);
      if (!reference) continue;
      write(`${index}.dtb`, reference);
      const tree = compiledTree(workspace, pathOf(`${index}.dtb`))!;
      expect(tree.problems, path).toEqual([]);
      // DTS has no way to state the header's boot CPU.
      expectSameBlob(dtc(printTree(tree), ["-b", `${reference.readUInt32BE(28)}`]), reference, path);
    }
  });

  test("an overlay on the base that the Makefile names has the nodes and values that fdtoverlay gives", () => {
    const { workspace, path: pathOf } = project();
    const based = overlays.flatMap((path) => {
      const overlay = realpathSync(path);
      const stacks = basesInMakefile(workspace, overlay);
      // A link is there to put the same overlay on another board.
      const stack = overlay === path ? stacks[0] : stacks.at(-1);
      return stack ? [{ overlay, stack }] : [];
    });
    for (const [index, { overlay, stack }] of sample(based, 6).entries()) {
      workspace.choose(baseChoiceKey(overlay), stack[0]);
      const blobs = [...stack, overlay].map((source, layer) => {
        writeFileSync(pathOf(`${layer}`), cppAndDtc(source, join(root, "scripts/dtc/include-prefixes"), ["-@"])!);
        return pathOf(`${layer}`);
      });
      const theirs = fdtoverlay(workspace, blobs, pathOf(`${index}.dtb`));
      expectAsApplied(boardTree(workspace, overlay)!, theirs, overlay);
      if (blobs.length > 2) continue;
      for (const form of compiledForms(blobs[1], pathOf(`${index}`))) {
        workspace.choose(baseChoiceKey(form), stack[0]);
        expectAsApplied(boardTree(workspace, form)!, theirs, `${overlay} as ${form}`);
      }
    }
  });

  test("no board has a mark of a vendor's kernel, and neither has the source", () => {
    const properties = [...FORKED_PROPERTIES, ...VENDOR_MARKS.flatMap((marks) => marks.properties)];
    const compatibles = VENDOR_MARKS.flatMap((marks) => marks.compatibles);
    const pattern = `(^|\\s)(${properties.join("|")})\\s*[=;]|"(${compatibles.join("|")})"`;
    const folders = [...new Set(boards.map((path) => path.replace(/(boot\/dts)\/.*/, "$1")))];
    const { status, stdout } = spawnSync("grep", ["-rEl", pattern, ...folders], {
      env: { ...process.env, LC_ALL: "C" },
    });
    expect([stdout.toString(), status]).toEqual(["", 1]);
    expect(VENDOR_MARKS.flatMap(({ files }) => files).filter((file) => existsSync(join(root, file)))).toEqual([]);
    const { workspace } = newService();
    for (const path of sample(boards, 10))
      expect(vendorKernelFor(workspace, compiledTree(workspace, path)!)).toBeUndefined();
  });

  test("a board that is moved out of the tree finds the same includes", () => {
    const { workspace, path: pathOf, write } = project({}, { kernelRoot: root });
    const included = (path: string) => compiledTree(workspace, path)!.inclusions.map(({ file }) => file.path);
    for (const [index, path] of sample(
      boards.filter((board) => /arch\/(arm|arm64|riscv)\//.test(board)),
      15,
    ).entries()) {
      write(`${index}/board.dts`, readFileSync(path));
      expect.soft(included(pathOf(`${index}/board.dts`)), path).toEqual(included(path));
    }
  });

  test("a .dtsi gets a board that includes it, in its own folder or in a vendor's", () => {
    const { workspace } = newService();
    const boardOf = (name: string) => relative(root, boardTree(workspace, join(root, name))!.file.path);
    expect(boardOf("arch/arm64/boot/dts/rockchip/rk3399.dtsi")).toMatch(
      /^arch\/arm64\/boot\/dts\/rockchip\/rk3399.*\.dts$/,
    );
    expect(boardOf("arch/arm/boot/dts/cros-ec-keyboard.dtsi")).toMatch(/\.dts$/);
  });
});
