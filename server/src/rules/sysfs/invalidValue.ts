import { describeType, formatQuantity, intendedValue, parseQuantity } from "../../kerneldocs/quantities";
import type { ValueType } from "../../kerneldocs/valueType";
import type { Rule } from "../rule";
import { laterWord, nearestWord, quotedValue, wordAdvice } from "../wordAdvice";
import { judgeOf, type ScriptSubject, valueReport } from "./subject";

export const invalidValue: Rule<ScriptSubject> = {
  code: "sysfs-invalid-value",
  severity: "error",
  summary: "A value is not one of the attribute's words, or not a plain integer",
  explanation:
    "The kernel refuses the write with EINVAL, and the setting stays as it was. Numbers take no unit and no " +
    "fraction. A few attributes read the leading digits and ignore the rest, so that `1.8GHz` becomes 1; " +
    "that is a warning.",
  *check({ settings, context: { docs, isVersionKnown } }) {
    for (const { attribute, label: name, write, value, verdict } of settings) {
      const { type } = attribute;
      if (verdict.kind !== "malformed" || type.governors) continue;
      const later = laterWord(type, value.text, docs.version);
      if (later !== undefined) {
        if (isVersionKnown) yield valueReport(value, `${later} refuses it for ${name}. ${wordAdvice(type, undefined)}`);
        continue;
      }
      const unit = type.number?.unit;
      const quantity = parseQuantity(value.text, unit) ?? scaledFraction(value.text, type);
      if (quantity !== undefined && quantity === verdict.readAs) continue;
      const word = nearestWord(type, value.text);
      const advice =
        quantity === undefined ? wordAdvice(type, word) : `It takes ${describeType(type)}: write ${quantity}.`;
      const shown = quotedValue(value.text);
      const cause =
        verdict.readAs === undefined
          ? write.ownType
            ? `${shown} is not a value of ${name}, so ${judgeOf(write)} does not apply it.`
            : `The kernel refuses ${shown} for ${name}.`
          : `The kernel reads ${shown} for ${name} as ${formatQuantity(verdict.readAs, unit) ?? verdict.readAs}.`;
      yield {
        ...valueReport(value, `${cause} ${advice}`, quantity?.toString() ?? word),
        severity: verdict.readAs === undefined && !write.isAlternative ? undefined : "warning",
      };
    }
  },
};

/** 1800000 for a frequency of "1.8". */
function scaledFraction(text: string, { number }: ValueType): number | undefined {
  return number && /^\d+\.\d+$/.test(text) ? intendedValue(Number(text), number) : undefined;
}
