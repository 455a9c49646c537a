/** The same boards are compared with cpp and dtc in test/kernel; here their values are worked out by hand. */
import { describe, expect, test } from "vitest";
import { printTree } from "../../../server/src/devicetree/print";
import { readPhandle, readStrings, readU32s, readU64s } from "../../../server/src/devicetree/read";
import { textOf } from "../../../server/src/text/source";
import { boardTree } from "../../../server/src/workspace/boards";
import { oddTrees } from "../../support/oddTrees";
import { kernelTreeFiles, project } from "../../support/project";
import { compiled, problemsOf, propertiesOf } from "./compiled";

test.each(Object.entries(oddTrees))("%s have no problems, and print as a tree that prints the same", (_, files) => {
  const tree = compiled(files);
  expect(tree.problems).toEqual([]);
  const again = compiled({ "board.dts": printTree(tree) });
  expect(again.problems).toEqual([]);
  expect(printTree(again)).toBe(printTree(tree));
});

describe("the preprocessor", () => {
  test("stringifies, pastes and rescans", () => {
    const { root } = compiled(oddTrees["function-like macros"]);
    expect(readStrings(root, "a")).toEqual(["REV", "7", 'a "b\\n" c', ""]);
    expect(readU32s(root, "b")).toEqual([12, 3, 4, 7, 56, 1]);
    expect(propertiesOf(root)?.slice(2)).toEqual(["SELF;", "MHZ = <2000000>;"]);
    expect(readU64s(root.child("opp-5000000000"), "opp-hz")).toEqual([5e9]);
    expect(propertiesOf(root.child("node@7"))).toEqual(["x-7 = <&opp_408>;", "y-,z;"]);
  });

  test("takes variadic arguments in each spelling", () => {
    expect(propertiesOf(compiled(oddTrees["variadic macros"]).root)).toEqual([
      "a = <1 2>, <>;",
      'b = "x";',
      'c = "x", "y", "z";',
      'd = "p", "q", "r";',
      "e = <1 2>;",
      'f = "a,b, c";',
    ]);
  });

  test("follows conditionals, also inside a cell list or a call", () => {
    expect(propertiesOf(compiled(oddTrees.conditionals).root)).toEqual([
      "first;",
      "third;",
      "#address-cells = <1 2>;",
      "pair = <1 2>;",
      'spliced = "ab";',
    ]);
  });

  test("includes inside a node or a cell list, and twice under other macros", () => {
    const tree = compiled(oddTrees["includes in odd places"]);
    expect([readU32s(tree.byPath("/one"), "n"), readU32s(tree.byPath("/two"), "n")]).toEqual([[1], [2]]);
    expect(readU32s(tree.root, "list")).toEqual([1, 2, 3, 4]);
    expect(tree.root.property("list")?.cells.map(({ span }) => textOf(span))).toEqual(["1", "N", "3", "4"]);
    expect(tree.byPath("/inside/N")).toBeDefined();
  });

  test("puts text from a macro down to its call, but leaves an argument its own place", () => {
    const opp = compiled(oddTrees["function-like macros"]).byLabel("opp_408")!;
    expect(textOf(opp.property("#cooling-cells")!.cells[0].span)).toBe("825000");
    expect(textOf(opp.property("opp-hz")!.span)).toBe("OPP(408, 825000)");
  });
});

describe("values", () => {
  const tree = () => compiled(oddTrees.values);

  test("are computed in unsigned 64 bits", () => {
    expect(readU32s(tree().root, "a")).toEqual([7, 0xffffffff, 0xffffffff, 3, 2, 0, 1, 0, 11, 8, 31, 97, 10]);
    expect(tree().reservations[0]).toEqual({ address: 0x1000n, size: 0x1000n });
  });

  test("read as cells however they were written", () => {
    expect(readU32s(tree().root, "b")).toEqual([0x01feffff, 0xffffffff, 0xffffffff, 1, 705032704, 0x200000, 1]);
    expect(tree().root.property("c")?.byteLength).toBe(4);
    expect(tree().root.property("escaped")?.valueText).toBe("[77 78 79 7a], [78 79]");
  });

  test("a decompiled tree's numbers are phandles", () => {
    const { root } = compiled({ "board.dts": "/dts-v1/; / { table = <0x2a>; t { phandle = <42>; }; };" });
    expect(readPhandle(root, "table")?.path).toBe("/t");
  });
});

describe("merging", () => {
  test("overrides, deletes and revives in place", () => {
    const tree = compiled(oddTrees["merging and deleting"]);
    expect(propertiesOf(tree.byLabel("also"))).toEqual(["keep = <1>;", "again = <2>;"]);
    expect(tree.byPath("/a")?.children.map(({ name }) => name)).toEqual(["x", "y"]);
    expect(propertiesOf(tree.byPath("/a/x"))).toEqual(["r = <&also>;"]);
    expect(tree.byLabel("x")).toBeUndefined();
    expect(tree.propertiesNamed("reg").map(({ node }) => node.path)).toEqual(["/cpus/cpu@6"]);
    expect([...tree.propertyNames()].filter((name) => tree.propertiesNamed(name).length > 0).sort()).toEqual(
      ["keep", "again", "r", "q", "name", "phandle", "self", "reg"].sort(),
    );
    expect(tree.byPath("/a")?.deletions.map(({ span }) => textOf(span))).toEqual(["/delete-property/ drop;"]);
    // 1 is taken, /a is met first, and /new refers to itself before /b.
    expect(readU32s(tree.byLabel("twice"), "self")).toEqual([3, 2, 4]);
  });

  test("follows a path that starts at a label", () => {
    const tree = compiled({ "board.dts": "/dts-v1/; / { a: a { b { }; }; }; &{a/b} { self = <&{a/b}>; };" });
    expect(propertiesOf(tree.byPath("/a/b"))).toEqual(["self = <&{/a/b}>;"]);
  });

  test("omits only what nothing refers to", () => {
    const { root } = compiled(oddTrees["omitted nodes"]);
    expect(root.children.map(({ name }) => name)).toEqual(["used", "by-path", "user", "late"]);
    expect(readU32s(root.child("user"), "a").slice(0, 2)).toEqual([2, 3]);
  });
});

describe("files as people have them", () => {
  const source = '/dts-v1/;\n/* Mäller */\n#define V(n) \\\n\t(n * 2)\n/ {\n\tmodel = "é";\n\tv = <V(4)>; // x\n};';
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");

  test.each([
    ["CRLF", source.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${source}`],
    ["UTF-16", utf16(source)],
    ["big-endian UTF-16", utf16(source).swap16()],
    ["Latin-1", Buffer.from(source, "latin1")],
  ])("%s", (_, content) => {
    const { root, problems } = compiled({ "ö dir/board.dts": content }, "ö dir/board.dts");
    expect([problems, readStrings(root, "model"), readU32s(root, "v")]).toEqual([[], ["é"], [8]]);
    const { file, start } = root.property("v")!.cells[0].span;
    expect(file.positionAt(start)).toEqual({ line: 6, character: 6 });
  });

  test("a Windows checkout, where links are plain files", () => {
    const tree = compiled(
      {
        ...kernelTreeFiles(),
        "scripts/dtc/include-prefixes/dt-bindings": "../../../include/dt-bindings",
        "include/dt-bindings/input/codes.h": "../../uapi/codes.h",
        "include/uapi/codes.h": "#define KEY_POWER 116\n",
        "arch/arm/boot/dts/b.dts": "/dts-v1/;\n#include <dt-bindings/input/codes.h>\n/ { key = <KEY_POWER>; };",
      },
      "arch/arm/boot/dts/b.dts",
    );
    expect([tree.problems, readU32s(tree.root, "key")]).toEqual([[], [116]]);
  });

  test("a board outside the tree finds headers through the settings", () => {
    const kernel = project({
      ...kernelTreeFiles(),
      "include/dt-bindings/a.h": "#define A 1",
      "own/b.h": "#define B 2",
    });
    const files = { "board.dts": "/dts-v1/;\n#include <dt-bindings/a.h>\n#include <b.h>\n/ { v = <A B>; };" };
    expect(problemsOf(compiled(files))).toEqual(["board.dts:2 missing-include", "board.dts:3 missing-include"]);
    const tree = compiled(files, "board.dts", { kernelRoot: kernel.root, includePaths: [kernel.path("own")] });
    expect(readU32s(tree.root, "v")).toEqual([1, 2]);
  });
});

describe("what is kept between edits", () => {
  const files = {
    "board.dts": '/dts-v1/;\n#include "soc.dtsi"\n',
    "soc.dtsi": "#include <v.h>\n#ifndef W\n#define W 0\n#endif\n/ { v = <V W>; };",
    "second/v.h": "#define V 1",
  };

  function opened() {
    const created = project(files);
    created.workspace.configure({ includePaths: [created.path("first"), created.path("second")] });
    const tree = () => boardTree(created.workspace, created.path("board.dts"))!;
    return { ...created, tree, value: () => readU32s(tree().root, "v") };
  }

  test("an edit to the board reuses the included file's parse, and no edit reuses the tree", () => {
    const { workspace, path, tree } = opened();
    const before = tree();
    expect(tree()).toBe(before);
    workspace.files.setBuffer(path("board.dts"), `${files["board.dts"]}/ { w; };`);
    expect(tree().root.property("w")).toBeDefined();
    expect(tree().root.property("v")?.syntax).toBe(before.root.property("v")?.syntax);
  });

  test("an edit merges only the board's own blocks, and so does the next board of the SoC", () => {
    const including = (body: string) => `/dts-v1/;\n#include "soc.dtsi"\n${body}`;
    const { workspace, path } = project({
      "soc.dtsi": "/ { a: a { v = <1>; }; b: b { }; };",
      "one.dts": including("&a { v = <2>; };"),
      "two.dts": including("/delete-node/ &a;"),
    });
    const tree = (name: string) => boardTree(workspace, path(name))!;
    const draftOfB = (name: string) => tree(name).root.child("b")?.draft;
    const [before, draft] = [tree("one.dts"), draftOfB("one.dts")];
    workspace.files.setBuffer(path("one.dts"), including("&a { w; };"));
    expect(draftOfB("two.dts")).toBe(draft);
    expect(draftOfB("one.dts")).toBe(draft);
    const propertiesOfA = [before, tree("one.dts"), tree("two.dts")].map((each) => propertiesOf(each.byLabel("a")));
    expect(propertiesOfA).toEqual([["v = <2>;"], ["v = <1>;", "w;"], undefined]);
  });

  test("a new macro, an unsaved header and a header that appears earlier in the path are all noticed", () => {
    const { workspace, path, write, value } = opened();
    expect(value()).toEqual([1, 0]);
    workspace.files.setBuffer(path("board.dts"), `#define W 5\n${files["board.dts"]}`);
    expect(value()).toEqual([1, 5]);
    workspace.files.setBuffer(path("second/v.h"), "#define V 2");
    expect(value()).toEqual([2, 5]);
    write("first/v.h", "#define V 3");
    workspace.files.refresh();
    expect(value()).toEqual([3, 5]);
  });
});
