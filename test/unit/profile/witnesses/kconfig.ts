import { mergedConfig } from "../../../../server/src/workspace/kconfig/configs";
import { project } from "../../../support/project";
import { configHeader, toyKernel } from "../../../support/toyKernel";
import type { Witnesses } from "../../../support/witness";

const valueAfter = (config: string, name: string) => (version: string) => {
  const arch = { "arch/arm64/Kconfig": 'config COUNT\n\tint "A count"\n' };
  const { workspace, path } = project({ ...toyKernel(version), ...arch, ".config": config }, { arch: "arm64" });
  return mergedConfig(workspace, [path(".config")])!.value(name);
};

export const witnesses: Witnesses = {
  choicesHaveModes: {
    observe: valueAfter("# CONFIG_NO_HZ_IDLE is not set\n", "NO_HZ_IDLE"),
    answers: { "6.6": "y", "6.12": "n" },
  },
  dropsOutOfRange: { observe: valueAfter("CONFIG_NR_CPUS=500\n", "NR_CPUS"), answers: { "6.6": "8", "6.12": "64" } },
  allowsTextAfterNotSet: {
    observe: valueAfter("CONFIG_EXPERT=y\n# CONFIG_PRINTK is not set at all\n", "PRINTK"),
    answers: { "6.6": "n", "6.12": "y" },
  },
  coolingNeedsEnergyModel: {
    observe(version) {
      const config = `${configHeader("arm64", version)}CONFIG_THERMAL=y\nCONFIG_THERMAL_GOV_POWER_ALLOCATOR=y\n`;
      const { service, path } = project({ ".config": config });
      return service.findings(path(".config")).map(({ code }) => code);
    },
    answers: { "5.4": [], "5.10": ["config-power-allocator-without-energy-model"] },
  },
  numbersStartAtZero: { observe: valueAfter("", "COUNT"), answers: { "6.6": "", "6.12": "0" } },
};
