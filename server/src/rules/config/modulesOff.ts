import { spanOfLine } from "../../kconfig/config/configFile";
import type { Rule } from "../rule";
import { fixesForLine } from "./fixes";
import { type ConfigSubject, outcomeOf } from "./subject";

export const modulesOff: Rule<ConfigSubject> = {
  code: "config-modules-off",
  severity: "warning",
  summary: "A module is asked for, but modules are off",
  explanation: "Without `CONFIG_MODULES`, Kconfig turns every m into y, and the code is built into the kernel.",
  *check({ config, overruled }) {
    for (const item of overruled) {
      const { line, evaluation, asked, reason } = item;
      if (reason.kind !== "modulesOff") continue;
      yield {
        span: spanOfLine(line),
        message: `${outcomeOf(item)}: MODULES is off, so it is built in. Enable MODULES, or write y.`,
        fixes: () => fixesForLine(config, evaluation, line, asked),
      };
    }
  },
};
