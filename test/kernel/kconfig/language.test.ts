import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeConfig } from "../../../server/src/kconfig/evaluate/result";
import { mergedConfig } from "../../../server/src/workspace/kconfig/configs";
import { surveyOf } from "../../../server/src/workspace/kconfig/trees";
import { FORM_SAMPLES, outcomeOf } from "../../support/kconfigForms";
import { linux } from "../../support/kernels";
import { kernelTreeFiles, newService, project } from "../../support/project";
import { randomKconfig } from "../../support/randomKconfig";
import { everything, kernelTrees, sample } from "../support/trees";
import { Conf, diff } from "./conf";

describe.each(kernelTrees())("the Kconfig language of $series", (tree) => {
  test("made-up Kconfig files and configs give what conf gives", () => {
    const conf = new Conf(tree);
    const accepts = ([, kconfig]) => conf.run("arm64", { mode: "allnoconfig", kconfig }) !== undefined;
    const options = {
      size: 14,
      hasChoiceModes: linux(tree.series).choicesHaveModes,
      hasTransitional: accepts(FORM_SAMPLES.transitional),
      hasConditionalDependencies: accepts(FORM_SAMPLES.conditionalDependency),
    };
    const source = "scripts/kconfig/symbol.c";
    const files = { ...kernelTreeFiles(tree.series), [source]: readFileSync(join(tree.root, source)) };
    const { workspace, path } = project(files, { arch: "arm64" });
    for (let seed = 0; seed < (everything ? 1500 : 100); seed++) {
      const { kconfig, config } = randomKconfig(seed, options);
      const [mode, name] = seed % 2 ? (["defconfig", "defconfig"] as const) : (["olddefconfig", ".config"] as const);
      workspace.files.setBuffer(path("Kconfig"), kconfig);
      workspace.files.setBuffer(path(name), config);
      const written = writeConfig(mergedConfig(workspace, [path(name)])!.evaluation!);
      const differences = diff(conf.write("arm64", { mode, kconfig, input: config }), written);
      expect.soft(differences, `seed ${seed}, ${mode}\n${kconfig}\n${config}`).toEqual([]);
    }
  });

  test("each form is an error where conf stops, and a warning where it warns", () => {
    const conf = new Conf(tree);
    const grammar = ["lexer.l", "parser.y"].map((name) => `scripts/kconfig/${name}`);
    const copies = Object.fromEntries(grammar.map((name) => [name, readFileSync(join(tree.root, name))]));
    const { service, workspace, path } = project({ ...kernelTreeFiles(tree.series), ...copies });
    for (const [name, [, kconfig]] of Object.entries(FORM_SAMPLES)) {
      workspace.files.setBuffer(path("Kconfig"), kconfig);
      expect.soft(outcomeOf(service.findings(path("Kconfig"))), name).toBe(conf.outcomeOf(kconfig));
    }
  });

  test("the tree's Kconfig files have no error, and each undefined symbol is defined nowhere", () => {
    const service = newService();
    const files = [...surveyOf(service.workspace, tree.root)!.files.keys()];
    expect(files.length).toBeGreaterThan(1500);
    const allText = files.map((path) => readFileSync(path, "latin1")).join("\n");
    const defined = new Set([...allText.matchAll(/^\s*(?:menu)?config\s+(\w+)/gm)].map(([, name]) => name));
    const common = ["init/Kconfig", "kernel/power/Kconfig", "arch/arm64/Kconfig"].map((name) => join(tree.root, name));
    const findings = [...common, ...sample(files, 20)].flatMap((path) => service.findings(path));
    const wrong = findings.filter(
      ({ code, span }) =>
        code !== "kconfig-undefined-symbol" || defined.has(span.file.text.slice(span.start, span.end)),
    );
    expect(wrong.map(({ span, message }) => `${span.file.path}: ${message}`)).toEqual([]);
  });
});
