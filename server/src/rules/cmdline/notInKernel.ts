import { whyAbsent } from "../../kerneldocs/lifetimes";
import { presenceOn } from "../../profile/profile";
import { formatKernelVersion } from "../../text/kernelVersion";
import type { Rule } from "../rule";
import type { CommandLineSubject } from "./subject";

export const notInKernel: Rule<CommandLineSubject> = {
  code: "cmdline-not-in-kernel",
  severity: "info",
  summary: "A power parameter is newer than the kernel, or has been removed from it",
  explanation:
    "The kernel ignores a parameter that it does not have. Nothing is reported if your tree's " +
    "`kernel-parameters.txt` lists the parameter, as it does after a backport.",
  *check({ line, facts, version, isVersionKnown, isDocumented }) {
    for (const { name, nameSpan } of line.parameters) {
      const known = facts.get(name);
      const why = known && whyAbsent(version, known);
      if (!why || isDocumented(name) || (!isVersionKnown && presenceOn(version, known) === "not-yet")) continue;
      const kernel = isVersionKnown ? `Linux ${formatKernelVersion(version)}` : "the kernel";
      yield { span: nameSpan, message: `${name} ${why}, so ${kernel} ignores it. ${known.obsolete ?? ""}`.trim() };
    }
  },
};
