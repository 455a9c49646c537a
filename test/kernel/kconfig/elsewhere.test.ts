import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseConfig } from "../../../server/src/kconfig/config/configFile";
import { archVotes } from "../../../server/src/kconfig/model/archVotes";
import { SourceFile } from "../../../server/src/text/source";
import { surveyOf } from "../../../server/src/workspace/kconfig/trees";
import { project } from "../../support/project";
import { configHeader } from "../../support/toyKernel";
import { everything, kernelTrees } from "../support/trees";
import { defconfigsIn } from "./conf";

describe.each(kernelTrees().slice(everything ? 0 : -1))("configs outside the tree of $series", (tree) => {
  test("a fragment's options show which config cannot be its base, and a defconfig's never favour another architecture", () => {
    const { service, workspace, path } = project({
      ".config": configHeader("x86", tree.release),
      "arm.cfg": "CONFIG_ARCH_ROCKCHIP=y\nCONFIG_CPUFREQ_DT=y\nCONFIG_ARM_PSCI_CPUIDLE=y\nCONFIG_CPU_THERMAL=y\n",
      "any.cfg": "CONFIG_SUSPEND=y\nCONFIG_CPU_FREQ=y\nCONFIG_CPU_IDLE=y\n",
    });
    workspace.configure({ kernelRoot: tree.root, config: path(".config") });
    expect(service.findings(path("arm.cfg")).map(({ message }) => message)).toEqual([
      expect.stringContaining("it is for x86, and the options in this file belong to arm and arm64"),
    ]);
    expect(service.choices(path("any.cfg"))[0].current).toMatch(/\.config$/);

    const survey = surveyOf(workspace, tree.root)!;
    const misjudged = defconfigsIn(tree).filter(({ arch, path: file }) => {
      const votes = archVotes(survey, parseConfig(new SourceFile(file, readFileSync(file, "utf8"))).lines);
      return (votes.get(arch) ?? 0) < Math.max(0, ...votes.values());
    });
    expect(misjudged.map(({ arch, name }) => `${arch}/${name}`)).toEqual([]);
  });
});
