import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { ViewRow } from "../../../server/src/features/config/optionRows";
import { POWER_FEATURES } from "../../../server/src/features/config/powerFeatures";
import { applyFix } from "../../support/marked";
import { everything, kernelTrees, sample } from "../support/trees";
import { Conf, diff, settingsIn } from "./conf";
import { ours } from "./ours";

const BOARD = "arch/arm64/boot/dts/rockchip/rk3399-rockpro64.dts";
const DEFCONFIGS = { arm64: "defconfig", x86: "x86_64_defconfig" };
const cases = kernelTrees()
  .slice(everything ? 0 : -1)
  .flatMap((tree) => (everything ? ["arm64", "x86"] : ["arm64"]).map((arch) => ({ tree, arch, series: tree.series })));
const linesOf = (text: string) => [...settingsIn(text)].map((pair) => pair.join("="));

describe.each(cases)("the power view's edits, on $series for $arch", ({ tree, arch }) => {
  const conf = new Conf(tree);
  const { service, open } = ours(tree, true);
  const shipped = readFileSync(join(tree.root, "arch", arch, "configs", DEFCONFIGS[arch]), "utf8");
  const whole = () => conf.write(arch, { mode: "defconfig", input: shipped });

  /** Flips options of the view, and turns each feature on and off. */
  function editsOf(name: string, text: string) {
    const view = service.configs.view(open(arch, name, text))!;
    const under = (id?: string): ViewRow[] =>
      view.page(id).rows.flatMap((row) => [row, ...(row.hasChildren ? under(row.id) : [])]);
    const options = under().flatMap(({ option }) => option ?? []);
    expect(options.length).toBeGreaterThan(120);
    const flips = options.map(({ name, type, value }) => [
      name,
      { int: "7", hex: "0x7", string: "x" }[type!] ?? (value === "n" ? "y" : "n"),
    ]);
    const features = POWER_FEATURES.flatMap(({ id }) => [
      [id, "y"],
      [id, "n"],
    ]);
    return [...sample(flips, 5), ...sample(features, 2), ["CPU_FREQ", "n"]].flatMap(([goal, value]) => {
      const [plan] = view.plansFor(goal, value).plans;
      if (!plan || plan.isDoubtful) return [];
      const asked = settingsIn(plan.settings.map(([line]) => line).join("\n"));
      return [{ goal: `${goal}=${value}`, asked, text: applyFix({ title: goal, ...plan }) }];
    });
  }

  function expectGranted(edits: ReturnType<typeof editsOf>, results: (string | undefined)[]) {
    expect(edits.length).toBeGreaterThan(3);
    if (everything) console.log(`${tree.series} ${arch}: ${edits.length} edits`);
    for (const [i, { goal, asked }] of edits.entries()) {
      const result = settingsIn(results[i]!);
      for (const [name, value] of asked) expect.soft(result.get(name) ?? "n", `${name}, for ${goal}`).toBe(value);
    }
  }

  test("olddefconfig leaves every line of an edited .config as it is", () => {
    const edits = editsOf(".config.try", whole());
    const results = conf.runEach(
      arch,
      { mode: "olddefconfig" },
      edits.map(({ text }) => text),
    );
    expectGranted(edits, results);
    for (const [i, { goal, text }] of edits.entries()) expect.soft(differences(text, results[i]!), goal).toEqual([]);
  });

  test("savedefconfig leaves an edited defconfig as it is", () => {
    const edits = editsOf("try_defconfig", conf.write(arch, { mode: "savedefconfig", input: whole() }));
    const results = conf.runEach(
      arch,
      { mode: "defconfig" },
      edits.map(({ text }) => text),
    );
    expectGranted(edits, results);
    const saved = conf.runEach(arch, { mode: "savedefconfig" }, results as string[]);
    for (const [i, { goal, text }] of edits.entries()) expect.soft(diff(saved[i]!, text), goal).toEqual([]);
  });

  test("a fragment gets its values when it is merged, and has no line that its base has", () => {
    const base = whole();
    service.workspace.choose(`base:${join(tree.root, "try.config")}`, open(arch, ".config.base", base));
    const edits = editsOf("try.config", "CONFIG_KSM=n\n");
    expectGranted(
      edits,
      conf.runEach(
        arch,
        { mode: "olddefconfig" },
        edits.map(({ text }) => base + text),
      ),
    );
    const stated = new Set(linesOf(base));
    for (const { goal, text } of edits)
      expect
        .soft(
          linesOf(text).filter((line) => line !== "KSM=n" && stated.has(line)),
          goal,
        )
        .toEqual([]);
  });

  test.runIf(arch === "arm64")("from allnoconfig, turning EAS on for a board builds its drivers", () => {
    const path = open(arch, ".config.board", conf.write(arch, { mode: "allnoconfig" }));
    service.workspace.choose(`board:${path}`, join(tree.root, BOARD));
    const [plan] = service.configs.view(path)!.plansFor("eas", "y").plans;
    const result = conf.write(arch, { mode: "olddefconfig", input: applyFix({ title: "", ...plan }) });
    const needed = [
      "ENERGY_MODEL",
      "CPU_FREQ_DEFAULT_GOV_SCHEDUTIL",
      "ARCH_ROCKCHIP",
      "CPUFREQ_DT",
      "REGULATOR_FAN53555",
      "REGULATOR_RK808",
      "I2C_RK3X",
    ];
    expect(linesOf(result)).toEqual(expect.arrayContaining(needed.map((name) => `${name}=y`)));
    const [eas] = service.configs.view(open(arch, ".config.board", result))!.page("features").rows;
    expect(eas.description).toMatch(/^on: /);
  });
});

function differences(ours: string, kernel: string) {
  return diff(linesOf(kernel).join("\n"), linesOf(ours).join("\n"));
}
