import { symlinkSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { readPhandle } from "../../../server/src/devicetree/read";
import { boardTree } from "../../../server/src/workspace/boards";
import { expectFindings } from "../../support/marked";
import { type FileContents, kernelTreeFiles, project } from "../../support/project";
import { compiled, problemsOf, propertiesOf } from "./compiled";

const including = (name: string) => `/dts-v1/;\n#include "${name}"\n`;

describe("the board behind a .dtsi", () => {
  function opened(files: FileContents, name = "soc.dtsi") {
    const created = project({ [name]: "/ { };", ...files });
    const { workspace, path, service } = created;
    return {
      ...created,
      board: () => basename(boardTree(workspace, path(name))!.file.path),
      open: (other: string) => workspace.files.setBuffer(path(other), files[other] as string),
      point: () => service.choices(path(name)).find(({ key }) => key === `board:${path(name)}`)!,
    };
  }

  const files = {
    "a-far.dts": including("module.dtsi"),
    "module.dtsi": '#include "soc.dtsi"',
    "b-disabled.dts": '/dts-v1/;\n#if 0\n#include "soc.dtsi"\n#endif',
    "c-near.dts": including("soc.dtsi"),
    "d-near.dts": including("soc.dtsi"),
    "unrelated.dts": "/dts-v1/;",
  };

  test("is the nearest that truly includes it, until one is opened", () => {
    const { board, open, workspace, path } = opened(files);
    expect(board()).toBe("c-near.dts");
    open("a-far.dts");
    open("unrelated.dts");
    expect(board()).toBe("a-far.dts");
    workspace.files.closeBuffer(path("a-far.dts"));
    expect(board()).toBe("c-near.dts");
  });

  test("is rather one that gives the CPUs an OPP table", () => {
    const withTables = {
      "opp.dtsi": "&cpu0 { operating-points-v2 = <&table>; };",
      "z-full.dts": `${including("module.dtsi")}#include "opp.dtsi"`,
    };
    expect(opened({ ...files, ...withTables }).board()).toBe("z-full.dts");
  });

  test("a pick holds against boards that are open, and yields to one opened later", () => {
    const { board, open, point, workspace, path } = opened(files);
    open("a-far.dts");
    workspace.choose(point().key, path("d-near.dts"));
    expect([board(), point().current]).toEqual(["d-near.dts", "d-near.dts"]);
    open("c-near.dts");
    expect(board()).toBe("c-near.dts");
    workspace.files.closeBuffer(path("c-near.dts"));
    expect(board()).toBe("d-near.dts");
  });

  test("the options are the boards that include it, and none", () => {
    const { board, point, workspace } = opened(files);
    const options = point().options();
    expect(options.map(({ label }) => label)).toEqual(expect.arrayContaining(["a-far.dts", "d-near.dts", "No board"]));
    expect(options.map(({ label }) => label)).not.toContain("unrelated.dts");
    workspace.choose(point().key, options.at(-1)?.value);
    expect(board()).toBe("soc.dtsi");
  });

  test("the setting counts only if that board includes the file", () => {
    const { board, workspace, path } = opened(files);
    workspace.configure({ board: path("a-far.dts") });
    expect(board()).toBe("a-far.dts");
    workspace.configure({ board: path("unrelated.dts") });
    expect(board()).toBe("c-near.dts");
  });

  test("is found under another architecture, and not confused with a namesake", () => {
    const tree = {
      ...kernelTreeFiles(),
      "scripts/dtc/include-prefixes/arm": "../../../arch/arm/boot/dts",
      "arch/arm/boot/dts/other/soc.dtsi": "/ { };",
      "arch/arm/boot/dts/other/wrong.dts": including("soc.dtsi"),
      "arch/arm64/boot/dts/acme/right.dts": "/dts-v1/;\n#include <arm/acme/soc.dtsi>",
    };
    expect(opened(tree, "arch/arm/boot/dts/acme/soc.dtsi").board()).toBe("right.dts");
  });

  test("is found in the folder above, outside a kernel tree", () => {
    expect(opened({ "top.dts": including("common/soc.dtsi") }, "common/soc.dtsi").board()).toBe("top.dts");
  });

  test.each([
    "&cpu0 { clocks = <&cru ARMCLK>; };\n/delete-node/ &gpu;",
    'compatible = "x";\nchild { a = <&b>; };',
    "&pins { a: a { }; };\n&pins { a: a { }; };\n/ { b { }; b { }; };",
    "#define HEX(n) 0x ## n\n&DIE(pmgr) { reg = <HEX(CP_BASE)>; };",
    "#ifndef PORT\n#error the board must define PORT\n#endif\n&PORT { };",
  ])("alone, it has no errors for what a board would supply: %s", (text) => {
    const tree = compiled({ "soc.dtsi": text }, "soc.dtsi");
    expect([tree.problems, tree.isPartial]).toEqual([[], true]);
  });

  test("alone, it still has its own syntax errors", () => {
    expect(problemsOf(compiled({ "soc.dtsi": "&a {\n\tb = <1>\n};" }, "soc.dtsi"))).toEqual(["soc.dtsi:2 syntax"]);
  });
});

describe("an overlay", () => {
  const files = {
    "base.dts": '/dts-v1/;\n/ { i2c: i2c { status = "disabled"; kept; }; /omit-if-no-ref/ vcc: vcc { }; };',
    "hat.dtso": '/dts-v1/;\n/plugin/;\n&i2c { status = "okay"; /delete-property/ kept; s: sensor { v = <&vcc>; }; };',
    "cape.dtso": "/dts-v1/;\n/plugin/;\n&s { on; };\n&{/i2c} { wrong = <&nobody>; };",
  };
  const Makefile = "base-hat-dtbs := base.dtb \\\n\that.dtbo\nall-dtbs := base-hat.dtb cape.dtbo # both\n";

  test("with no base has no errors for its references", () => {
    const tree = compiled(files, "cape.dtso");
    expect([tree.problems, tree.isOverlay]).toEqual([[], true]);
    expect(propertiesOf(tree.byPath("/fragment@1"))).toEqual(['target-path = "/i2c";']);
  });

  test("is applied to the base that the Makefile names, from which it can delete nothing", () => {
    const tree = compiled({ ...files, Makefile }, "hat.dtso");
    expect([tree.problems, tree.isOverlay]).toEqual([[], false]);
    expect(propertiesOf(tree.byLabel("i2c"))).toEqual(['status = "okay";', "kept;"]);
    expect(readPhandle(tree.byPath("/i2c/sensor"), "v")?.path).toBe("/vcc");
  });

  test.skipIf(process.platform === "win32")("has the base that the Makefile names for a link to it", () => {
    const { workspace, path } = project({ ...files, Makefile: "base-alias-dtbs := base.dtb alias.dtbo\n" });
    symlinkSync("hat.dtso", path("alias.dtso"));
    expect(boardTree(workspace, path("alias.dtso"))?.base?.path).toBe(path("base.dts"));
  });

  test("lies on the overlays before it, and a label that none has is an error", () => {
    const tree = compiled({ ...files, Makefile }, "cape.dtso");
    expect(tree.byPath("/i2c/sensor")?.property("on")).toBeDefined();
    expect(problemsOf(tree)).toEqual(["cape.dtso:4 unknown-reference"]);
  });

  test("takes each board of a line that names two as a base, and never as an overlay", () => {
    const two = { ...files, "other.dts": files["base.dts"], Makefile: "all-dtbs += base.dtb other.dtb hat.dtbo\n" };
    const { workspace, path, service } = project(two);
    const tree = boardTree(workspace, path("hat.dtso"))!;
    expect([tree.problems, tree.inclusions.map(({ file }) => basename(file.path))]).toEqual([[], ["base.dts"]]);
    const options = service
      .choices(path("hat.dtso"))
      .find(({ title }) => title === "Overlay base")!
      .options();
    expect(options.filter(({ detail }) => detail?.includes("Makefile")).map(({ label }) => label)).toEqual([
      "base.dts",
      "other.dts",
    ]);
  });

  describe("with no /plugin/", () => {
    const fragment = (head: string, body = "on;", rest = "") =>
      `/dts-v1/;\n/ { fragment@0 { ${head} __overlay__ { ${body} }; }; ${rest} };`;

    function applied(text: string) {
      const { workspace, path } = project({ ...files, "o.dts": text });
      workspace.configure({ board: path("base.dts") });
      return boardTree(workspace, path("o.dts"))!;
    }

    test("is applied by its path, or by its list of fixups", () => {
      expect(applied(fragment('target-path = "/i2c";')).byLabel("i2c")?.property("on")).toBeDefined();
      const fixups = '__fixups__ { i2c = "/fragment@0:target:0"; vcc = "/fragment@0/__overlay__:v:4"; };';
      const tree = applied(fragment("target = <0xffffffff>;", "v = <5 0xffffffff>;", fixups));
      expect([tree.problems, propertiesOf(tree.byLabel("i2c"))?.at(-1)]).toEqual([[], "v = <5 &vcc>;"]);
    });

    test.each([
      [fragment('target-path = "/i2d";'), /the path \/i2d.*Did you mean \/i2c/],
      [fragment("target = <&i2c>;"), /no \/plugin\/, so dtc refuses &i2c/],
      [fragment('target-path = "/";', "p = <&own>; own: own { };"), /names another node/],
      [fragment("target = <77>;"), /the phandle <77>/],
      [fragment(""), /has no target/],
      [fragment('target-path = "/";', "on;", '__fixups__ { i2c = "/fragment@1:target:0"; };'), /names no cell/],
    ])("has one error for %s", (text, message) => {
      expect(applied(text).problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
    });
  });

  test("loses a node that is in no fragment, but may still refer to it", () => {
    const marked = `/dts-v1/;
/plugin/;
/ { compatible = "a"; lost: lost { }; __overrides__ { }; };
                            ^^^^ dt-overlay-node-ignored
&i2c { to = <&lost>; };`;
    expectFindings("hat.dtso", marked, { files: { ...files, Makefile } });
  });

  test("takes its base from the user", async () => {
    const { service, workspace, path, kwatt } = project(files);
    const point = () => service.choices(path("hat.dtso")).find(({ title }) => title === "Overlay base")!;
    expect(point().current).toBe("no base");
    workspace.choose(point().key, point().options()[0].value);
    expect(point().current).toBe("on base.dts");
    expect((await kwatt("tree", "hat.dtso")).stdout).toContain("target = <&i2c>;");
    expect((await kwatt("tree", "hat.dtso", "--board", "base.dts")).stdout).toContain("i2c: i2c {");
  });
});
