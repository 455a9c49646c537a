/** Device trees outside a mainline checkout. */
import { describe, expect, test } from "vitest";
import { readString } from "../../../server/src/devicetree/read";
import { boardTree } from "../../../server/src/workspace/boards";
import { kernelFor } from "../../../server/src/workspace/kernel";
import { platformFor } from "../../../server/src/workspace/platforms";
import type { Settings } from "../../../server/src/workspace/settings";
import { type FileContents, kernelTreeFiles, project } from "../../support/project";
import { compiled, problemsOf, propertiesOf } from "./compiled";

const under = (folder: string, files: FileContents) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

const kernel = {
  ...kernelTreeFiles(),
  "scripts/dtc/include-prefixes/dt-bindings": "../../../include/dt-bindings",
  "include/dt-bindings/acme.h": "#define ONE 1",
  "arch/arm/boot/dts/acme/old/pmic.dtsi": '/ { pmic = "arm"; };',
  "arch/arm64/boot/dts/acme/pmic.dtsi": '/ { pmic = "arm64"; };',
  "arch/arm64/boot/dts/acme/pins.h": "#define PIN 7",
  "arch/arm64/boot/dts/acme/soc.dtsi": '#include <dt-bindings/acme.h>\n/ { soc = "acme"; uart: uart { }; };',
};
const board = '/dts-v1/;\n#include "soc.dtsi"\n#include "pmic.dtsi"\n#include "pins.h"\n/ { v = <ONE PIN>; };';

function findingsOf(files: FileContents, name: string, settings: Settings = {}) {
  const { service, workspace, path } = project({ ...under("linux", kernel), ...files });
  workspace.configure({ ...settings, kernelRoot: settings.kernelRoot && path(settings.kernelRoot) });
  return service.findings(path(name));
}

const codesOf = (...args: Parameters<typeof findingsOf>) => findingsOf(...args).map(({ code }) => code);

describe("a board outside the tree", () => {
  test("finds its SoC's files, and of two with one name the one beside them", () => {
    const tree = compiled({ "board.dts": board }, "board.dts", { kernelRoot: project(kernel).root });
    expect(tree.problems).toEqual([]);
    expect(propertiesOf(tree.root)).toEqual(['soc = "acme";', 'pmic = "arm64";', "v = <1 7>;"]);
  });

  test.each(["<soc.dtsi>", "<acme/soc.dtsi>", '"acme/soc.dtsi"'])("may say #include %s", (name) => {
    expect(codesOf({ "b.dts": `/dts-v1/;\n#include ${name}\n` }, "b.dts", { kernelRoot: "linux" })).toEqual([]);
  });

  test("takes the chosen architecture's file", () => {
    const files = { "board.dts": '/dts-v1/;\n#include "pmic.dtsi"' };
    const pmicOn = (arch: string) =>
      readString(compiled(files, "board.dts", { kernelRoot: project(kernel).root, arch }).root, "pmic");
    expect([pmicOn("arm"), pmicOn("arm64")]).toEqual(["arm", "arm64"]);
  });

  test("but one in the tree does not look in other vendors' folders, as the build does not", () => {
    const name = "arch/arm64/boot/dts/other/b.dts";
    const tree = compiled({ ...kernel, [name]: '/dts-v1/;\n#include "soc.dtsi"' }, name);
    expect(problemsOf(tree)).toEqual(["b.dts:2 missing-include"]);
  });

  test.each([
    ["board/acme/b.dts", "output/build/linux-6.12.3"],
    ["target/linux/acme/dts/b.dts", "build_dir/target-aarch64_musl/linux-acme_generic/linux-6.12.3"],
    ["patch/kernel/archive/acme-6.12/dt/b.dts", "cache/sources/linux-kernel-worktree/6.12__acme__arm64"],
    ["meta-acme/recipes-kernel/linux/files/b.dts", "build/tmp/work-shared/acme/kernel-source"],
  ])("%s finds the kernel in %s with no setting", (name, root) => {
    const older = under("cache/sources/linux-kernel-worktree/6.1__acme__arm64", kernelTreeFiles("6.1"));
    const files = { ...(root.startsWith("cache") ? older : {}), ...under(root, kernel), [name]: board };
    const { workspace, path } = project(files);
    expect(kernelFor(workspace, path(name)).root).toBe(path(root));
    expect(boardTree(workspace, path(name))?.problems).toEqual([]);
  });

  test("finds what OpenWrt copies over the kernel", () => {
    const files = {
      "target/linux/acme/dts/b.dts": '/dts-v1/;\n#include "new.dtsi"',
      "target/linux/acme/files-6.12/arch/arm64/boot/dts/acme/new.dtsi": '#include "soc.dtsi"',
    };
    expect(codesOf(files, "target/linux/acme/dts/b.dts", { kernelRoot: "linux" })).toEqual([]);
  });

  test.each([
    ["src/arm64/acme/b.dts", "<arm/acme/shared.dtsi>", ""],
    ["dts/upstream/src/arm64/acme/b.dts", "<arm/acme/shared.dtsi>", "dts/upstream/"],
    ["arch/arm/dts/b.dts", '"shared.dtsi"', "dts/upstream/"],
  ])("%s includes %s from the src/ layout", (name, included, top) => {
    const files = {
      "include/dt-bindings/own.h": "",
      [`${top}include/dt-bindings/acme.h`]: "#define ONE 1",
      [`${top}src/arm/acme/shared.dtsi`]: "#include <dt-bindings/acme.h>\n/ { v = <ONE>; };",
      [name]: `/dts-v1/;\n#include ${included}`,
    };
    expect(propertiesOf(compiled(files, name).root)).toEqual(["v = <1>;"]);
  });

  test("with no tree has one finding, which offers to pick one", () => {
    const [finding, ...others] = findingsOf({ "b.dts": board }, "b.dts");
    expect([finding.code, finding.related?.length, others]).toEqual(["dt-missing-include", 2, []]);
    expect(finding.message).toMatch(/^Cannot find soc.dtsi and 2 more files/);
    expect(finding.fixes?.()[0].command).toBe("kwatt.pickKernelTree");
  });

  test("is told once of what its patches add, and still has its own mistakes", () => {
    const files = {
      "acme/dt/b.dts": '/dts-v1/;\n#include "soc.dtsi"\n&dmc { rate = <FAST>; };\n&urat { };',
      "acme/patches/dmc.patch": [
        "--- a/arch/arm64/boot/dts/acme/soc.dtsi\n+++ b/arch/arm64/boot/dts/acme/soc.dtsi\n@@ -1,0 +1,2 @@",
        "+#define FAST 1\n+\tdmc: memory-controller {\n",
      ].join("\n"),
    };
    const findings = findingsOf(files, "acme/dt/b.dts", { kernelRoot: "linux" });
    expect(findings.map(({ code, span }) => `${code} ${span.file.lineAt(span.start) + 1}`).sort()).toEqual([
      "dt-needs-patch 3",
      "dt-unknown-label 4",
    ]);
  });
});

describe("a vendor's kernel", () => {
  const withRoot = (body: string) => `/dts-v1/;\n/ { compatible = "acme,box", "rockchip,rk3588"; ${body} };`;
  const governed = withRoot('zone { thermal-governor = "step_wise"; };');

  function vendorOf(files: FileContents, name: string, settings: Settings = {}) {
    const { workspace, path } = project(files, settings);
    const found = platformFor(workspace, path(name))?.vendorKernel;
    return found && `${found.vendor}, from the ${found.from}`;
  }

  test("is known by a property or a compatible, and the setting has the last word", () => {
    const gpu = withRoot('gpu { compatible = "qcom,kgsl-3d0"; };');
    expect(vendorOf({ "b.dts": withRoot("opps { rockchip,supported-hw; };") }, "b.dts")).toBe(
      "Rockchip, from the tree",
    );
    expect(vendorOf({ "b.dts": gpu }, "b.dts")).toBe("Qualcomm, from the tree");
    expect(vendorOf({ "b.dts": gpu }, "b.dts", { kernelFlavor: "mainline" })).toBeUndefined();
    expect(vendorOf({ "b.dts": withRoot("") }, "b.dts")).toBeUndefined();
    expect(vendorOf({ "b.dts": withRoot("") }, "b.dts", { kernelFlavor: "vendor" })).toBe("Rockchip, from the setting");
  });

  test("is known by its source, for that vendor's SoCs", () => {
    const source = { ...kernelTreeFiles(), "drivers/soc/rockchip/rockchip_opp_select.c": "" };
    const other = '/dts-v1/;\n/ { compatible = "ti,am625"; };';
    expect(vendorOf({ ...source, "b.dts": withRoot("") }, "b.dts")).toBe("Rockchip, from the source");
    expect(vendorOf({ ...source, "b.dts": other }, "b.dts")).toBeUndefined();
    const forked = { ...kernelTreeFiles(), "drivers/thermal/of-thermal.c": 'read(child, "tracks-low");' };
    expect(vendorOf({ ...forked, "b.dts": other }, "b.dts")).toBe("other, from the source");
  });

  test("is not shown by a leftover property in a tree that does not read it", () => {
    expect(vendorOf({ "b.dts": governed }, "b.dts")).toBe("Rockchip, from the tree");
    expect(vendorOf({ ...kernelTreeFiles(), "b.dts": governed }, "b.dts")).toBeUndefined();
  });

  test("is named once for the boards of one SoC, and not at all once the user has said so", async () => {
    const including = '/dts-v1/;\n#include "soc.dtsi"';
    const { kwatt } = project({
      "a.dts": including,
      "b.dts": including,
      "soc.dtsi": "/ { rockchip,low-temp = <1>; };",
    });
    expect((await kwatt("check", ".")).stdout.match(/dt-vendor-kernel/g)).toHaveLength(1);
    expect((await kwatt("check", ".", "--kernel-flavor", "vendor")).stdout).toBe("");
  });
});

test("a blob from elsewhere does not take the version of the tree that is open", () => {
  const { workspace, path } = project(under("linux", kernelTreeFiles("7.3")));
  workspace.configure({}, [{ path: path("linux"), settings: {} }]);
  const from = (name: string) => kernelFor(workspace, path(name)).versionFrom;
  expect(["phone.dtb", "linux/built.dtb", "board.dts"].map(from)).toEqual(["default", "tree", "tree"]);
});

test("the time of the build is text of the right length, and __FILE__ is the path", () => {
  const { root, file } = compiled({
    "board.dts": "/dts-v1/;\n/ { s = __DATE__, __TIME__, __TIMESTAMP__, __FILE__; };",
  });
  const [date, time, stamp, path] = root.property("s")!.strings.map(({ text }) => text);
  expect([date.length, time.length, stamp.length, path]).toEqual([11, 8, 24, file.path]);
});

describe("Zephyr's files are skipped", () => {
  const broken = "/dts-v1/;\n#include <acme/wren.dtsi>\n";

  test.each([
    ["by a property", { "b.dts": `${broken}/ { chosen { zephyr,sram = &sram; }; };` }, "b.dts"],
    ["by a header", { "b.dtsi": "#include <zephyr/dt-bindings/gpio/gpio.h>" }, "b.dtsi"],
    ["in its tree", { "Kconfig.zephyr": "", "boards/b.dts": broken }, "boards/b.dts"],
    ["in a module", { "zephyr/module.yml": "", "boards/Kconfig.b": "rsource" }, "boards/Kconfig.b"],
  ])("%s", async (_, files, name) => {
    const { stdout } = await project(files).kwatt("check", "--json", ".");
    const { diagnostics, skipped } = JSON.parse(stdout);
    expect(diagnostics).toEqual([]);
    expect(skipped).toContainEqual({ file: name, reason: expect.stringContaining("Zephyr") });
  });

  test("but not Linux's, beside it or with its name in a comment", () => {
    const files = { "Kconfig.zephyr": "", "linux/b.dts": `/* As zephyr,sram is. */\n${broken}` };
    expect(codesOf(files, "linux/b.dts")).toEqual(["dt-missing-include"]);
  });
});
