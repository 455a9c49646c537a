import { COMPLETE_MODULES } from "../../kerneldocs/parameters/catalogue";
import { presenceOn } from "../../profile/profile";
import type { BootParameter } from "../../runtime/cmdline/commandLine";
import { nearestName } from "../../text/nearest";
import { listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { nearestWord } from "../wordAdvice";
import { type CommandLineSubject, replacing } from "./subject";

export const misspelled: Rule<CommandLineSubject> = {
  code: "cmdline-misspelled",
  severity: "warning",
  summary: "A name is close to that of a power parameter, but is not one",
  explanation:
    "The kernel assumes that a name which it does not know is for a module or for init, and prints no error. Other unknown " +
    "names are never reported, since drivers and user space have many of their own.",
  *check(subject) {
    for (const parameter of subject.line.parameters) {
      if (!parameter.isKnown || subject.facts.has(parameter.name)) continue;
      const report = reportOn(parameter, subject);
      if (report && !subject.isDocumented(parameter.name)) yield report;
    }
  },
};

function reportOn(
  { name, value, span, nameSpan }: BootParameter,
  { facts, version }: CommandLineSubject,
): FindingDraft | undefined {
  const names = [...facts.values()].flatMap((known) => (presenceOn(version, known) === "removed" ? [] : known.name));
  const cause = `The kernel has no parameter ${name.slice(0, 60)}, and ignores it.`;
  const [module = "", option = ""] = name.split(".");
  // `intel_pstate.disable=1` for `intel_pstate=disable`, and `cpuidle=off` for `cpuidle.off=1`.
  const word = nearestWord(facts.get(module)?.type ?? {}, option);
  const whole = word
    ? `${module}=${word}`
    : facts.has(`${name}.${value ?? ""}`)
      ? `${name}.${value ?? ""}=1`
      : undefined;
  if (whole) return { span, message: `${cause} Did you mean ${whole}?`, fixes: replacing(span, whole) };
  const plain = (text: string): string => text.toLowerCase().replace(/[._]/g, "");
  // The short names are a letter away from many that have nothing to do with power.
  const near = nearestName(
    name,
    names.filter((other) => other.length > 8),
    name.length > 11 ? 2 : 1,
  );
  const meant = names.find((other) => plain(other) === plain(name)) ?? near;
  if (meant) return { span: nameSpan, message: `${cause} Did you mean ${meant}?`, fixes: replacing(nameSpan, meant) };
  const related = names.filter((other) =>
    option && COMPLETE_MODULES.includes(module)
      ? other.startsWith(`${module}.`)
      : name === "max_cstate" && other.endsWith(`.${name}`),
  );
  return related.length > 0 ? { span: nameSpan, message: `${cause} It has ${listed(related)}.` } : undefined;
}
