import { describeType } from "../../kerneldocs/quantities";
import type { Rule } from "../rule";
import { judgeOf, type ScriptSubject, valueReport } from "./subject";

export const outOfRange: Rule<ScriptSubject> = {
  code: "sysfs-out-of-range",
  severity: "error",
  summary: "A number is outside the attribute's range",
  explanation:
    "The kernel refuses the write, and the setting stays as it was. Where it takes the nearest end of the range " +
    "instead, as for `max_perf_pct`, this is a warning.",
  *check({ settings }) {
    for (const { attribute, label: name, write, value, verdict } of settings) {
      if (verdict.kind !== "out-of-range") continue;
      const { number, clampedTo } = verdict;
      const range = attribute.type.number;
      const isOnlyUnsigned = range?.min === 0 && range.max === undefined && !attribute.type.words;
      const takes = isOnlyUnsigned ? "no negative number" : describeType(attribute.type);
      const outcome = clampedTo === undefined ? `refuses ${number}` : `treats ${number} as ${clampedTo}`;
      yield {
        ...valueReport(value, `${name} takes ${takes}, so ${judgeOf(write)} ${outcome}.`, clampedTo?.toString()),
        severity: clampedTo === undefined ? undefined : "warning",
      };
    }
  },
};
