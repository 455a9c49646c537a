import { describe, expect, test } from "vitest";
import { existsOn, POWER_OPTIONS } from "../../../server/src/kconfig/powerOptions";
import { surveyOf } from "../../../server/src/workspace/kconfig/trees";
import { linux } from "../../support/kernels";
import { project } from "../../support/project";
import { kernelTrees, sample } from "../support/trees";
import { Conf, settingsIn } from "./conf";
import { ours } from "./ours";

describe.each(kernelTrees())("what kwatt knows of power options without a tree, against $series", (tree) => {
  const { service } = ours(tree, false);
  const defined = () => [...surveyOf(service.workspace, tree.root)!.definitions.keys()];

  test("each exists, and no option of the tree is taken for a misspelling of one", () => {
    const names = defined();
    const { version } = linux(tree.series);
    expect([...POWER_OPTIONS.keys()].filter((name) => existsOn(version, name) !== names.includes(name))).toEqual([]);
    const others = names.filter((name) => !POWER_OPTIONS.has(name)).map((name) => `CONFIG_${name}=y\n`);
    const alone = project({ a_defconfig: others.join("") });
    expect(
      alone.service
        .findings(alone.path("a_defconfig"))
        .filter(({ code }) => code === "config-unknown-symbol")
        .map(({ message }) => message),
    ).toEqual([]);
  });

  test.for(sample(["arm64", "x86"], 1))("on %s, conf turns an option off with each option that it needs", (arch) => {
    const needs = [...new Set([...POWER_OPTIONS.values()].flatMap((option) => option.needs ?? []))];
    const all = [...POWER_OPTIONS.keys(), ...needs, "EXPERT"].map((name) => `CONFIG_${name}=y\n`).join("");
    const inputs = needs.map((need) => all.replaceAll(`CONFIG_${need}=y`, `# CONFIG_${need} is not set`));
    const results = new Conf(tree).runEach(arch, { mode: "defconfig" }, inputs).map((text) => settingsIn(text!));
    const isOn = (at: number, name: string) => (results[at].get(name) ?? "n") !== "n";
    const tried = needs.flatMap((need, at) => (isOn(at, need) ? [] : [{ need, at }]));
    expect(tried.length).toBeGreaterThan(8);
    const wrong = tried.flatMap(({ need, at }) =>
      [...POWER_OPTIONS].flatMap(([name, option]) =>
        option.needs?.includes(need) && isOn(at, name) ? `${name} without ${need}` : [],
      ),
    );
    expect(wrong).toEqual([]);
  });
});
