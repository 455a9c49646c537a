import { expect, test } from "vitest";
import { project } from "../../support/project";
import { toyKernel } from "../../support/toyKernel";

const DEFCONFIG = "arch/arm64/configs/defconfig";

test.each([
  ["CONFIG_CPU_FREQ=n", "CONFIG_SWAP=n"],
  ["# CONFIG_CPU_FREQ is not set", "# CONFIG_SWAP is not set"],
])("in a fragment that has `%s`, an option is turned off as `%s`", (other, expected) => {
  const name = "kernel/configs/small.config";
  const { service, path } = project({ ...toyKernel(), [DEFCONFIG]: "CONFIG_SWAP=y\n", [name]: `${other}\n` });
  const [plan] = service.configs.view(path(name))!.plansFor("SWAP", "n").plans;
  expect(plan.edits.map(({ text }) => text.trim())).toEqual([expected]);
});
