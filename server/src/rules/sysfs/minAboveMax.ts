import { formatQuantity } from "../../kerneldocs/quantities";
import type { FindingDraft, Rule } from "../rule";
import { History } from "./history";
import { type KnownWrite, type ScriptSubject, type Setting } from "./subject";
import { meantBy } from "./wrongUnit";

type NumberOf = (write: KnownWrite | undefined) => number | undefined;

export const minAboveMax: Rule<ScriptSubject> = {
  code: "sysfs-min-above-max",
  severity: "warning",
  summary: "A script leaves a minimum above its maximum",
  explanation:
    "Both limits cannot hold. For cpufreq and devfreq the maximum wins, so the frequency is pinned to it. kwatt does not report limits that cross only until the next write, as when a script raises both.",
  *check(subject) {
    const { knownWrites } = subject;
    const settings = new Map(subject.settings.map((setting) => [setting.write, setting]));
    const numberOf: NumberOf = (known) => plausibleNumber(known && settings.get(known.write));
    for (const [lower, upper] of new Map(knownWrites.map(({ attribute }) => [attribute.name, attribute.atMost]))) {
      if (upper === undefined) continue;
      const history = new History(knownWrites.filter(({ name }) => name === lower || name === upper));
      yield* crossings(history, lower, upper, numberOf);
    }
  },
};

function plausibleNumber(setting: Setting | undefined): number | undefined {
  if (setting?.verdict.kind !== "fine" || meantBy(setting) !== undefined) return undefined;
  // For devfreq, a maximum of 0 is no limit.
  return setting.name === "max_freq" && setting.verdict.number === 0 ? Infinity : setting.verdict.number;
}

function* crossings(history: History, lower: string, upper: string, numberOf: NumberOf): Iterable<FindingDraft> {
  for (const [index, current] of history.writes.entries()) {
    const isLower = current.name === lower;
    const other = history.inForce(index, isLower ? upper : lower);
    const crosses = (counterpart: KnownWrite): boolean => {
      const [own = NaN, theirs = NaN] = [numberOf(current), numberOf(counterpart)];
      return isLower ? own > theirs : own < theirs;
    };
    if (!other?.write.value || !current.write.value || !crosses(other)) continue;
    const next = history.next(index);
    if (next?.name === other.name && !crosses(next)) continue;
    const [min = "", max = ""] = (isLower ? [current, other] : [other, current]).map((known) => {
      const number = numberOf(known) ?? 0;
      return `${known.label} (${formatQuantity(number, known.attribute.type.number?.unit) ?? number})`;
    });
    const outcome = lower.endsWith("min_freq")
      ? "the maximum wins, and the frequency is pinned to it"
      : "they cannot both hold";
    yield {
      span: current.write.value.span,
      message: `The minimum, ${min}, is above the maximum, ${max}: ${outcome}.`,
      related: [{ span: other.write.value.span, message: `${other.label} is set here.` }],
    };
  }
}
