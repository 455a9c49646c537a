import type { ParameterFacts } from "../../kerneldocs/parameters/parameter";
import { describeType } from "../../kerneldocs/quantities";
import { judgeValue, type ValueType } from "../../kerneldocs/valueType";
import type { BootParameter } from "../../runtime/cmdline/commandLine";
import { profileOf } from "../../profile/profile";
import type { KernelVersion } from "../../text/kernelVersion";
import { textOf } from "../../text/source";
import type { FindingDraft, Rule } from "../rule";
import { laterWord, nearestWord, quotedValue, wordAdvice } from "../wordAdvice";
import { checkedParameters, type CommandLineSubject, replacing } from "./subject";

/** What the kernel takes, and what the common initramfs tools resolve for it. */
const RESUME_DEVICE =
  /^(?:\/dev\/.+|(?:PART)?(?:UUID|LABEL)=.+|\d+:\d+(?::\d+:?)?|(?:0x)?[\da-fA-F]+|none|auto|swap:.+)$/;
const CPU_LIST = /^(?:,|(?:all|(?:\d+|N)(?:-(?:\d+|N))?)(?::\d+\/(?:\d+|N))?(?![^,]))+$/;

export const invalidValue: Rule<CommandLineSubject> = {
  code: "cmdline-invalid-value",
  severity: "error",
  summary: "A power parameter has a value that the kernel does not know",
  explanation:
    "The kernel ignores the parameter, usually with no message, and boots with its default. `intel_pstate=disabled` " +
    "is a common case: the option is `disable`.",
  *check(subject) {
    for (const [parameter, facts] of checkedParameters(subject)) {
      const report = facts.type && reportOn(parameter, facts, facts.type, subject);
      if (report) yield report;
    }
  },
};

function reportOn(
  parameter: BootParameter,
  facts: ParameterFacts,
  type: ValueType,
  { version, isVersionKnown }: CommandLineSubject,
): FindingDraft | undefined {
  const { name, value, span, valueSpan = span } = parameter;
  // A module's boolean parameter needs no value.
  if (value === undefined && type.isBoolean && name.includes(".")) return undefined;
  if (value === undefined || (value === "" && name !== "resume")) {
    const whole = type.number?.max === 1 ? `${textOf(parameter.nameSpan)}=1` : undefined;
    const message = `${name} needs a value, so the kernel ignores it. It takes ${describeType(type)}.`;
    return { span, message, fixes: replacing(span, whole) };
  }
  const isMalformed =
    (name === "resume" && value !== "" && !RESUME_DEVICE.test(value)) ||
    (name === "nohz_full" && !CPU_LIST.test(value));
  if (isMalformed) {
    const outcome =
      name === "resume"
        ? "names no device, so the system never resumes from hibernation"
        : "is not a list of CPUs, so the kernel ignores it";
    const swapFile =
      name === "resume" && value.startsWith("/") ? " For a swap file, name its device and add resume_offset=." : "";
    return {
      span: valueSpan,
      message: `${quotedValue(value)} ${outcome}. ${name} takes ${describeType(type)}.${swapFile}`,
    };
  }
  const verdict = judgeValue(type, value);
  const isAccepted =
    verdict.kind === "fine" || (verdict.kind === "malformed" ? verdict.readAs : verdict.clampedTo) !== undefined;
  if (isAccepted || type.governors || isAcceptedInPart(name, value, type, version)) return undefined;
  const [, state = value, repeats] = (name === "test_suspend" && /^([^,]*)(,.*)/.exec(value)) || [];
  if (repeats !== undefined && judgeValue(type, state).kind === "fine") {
    return {
      span: valueSpan,
      message: `${name} takes a number of repeats after the comma, as in ${state},3. The kernel runs no test.`,
    };
  }
  const meant = nearestWord(type, state)?.concat(repeats ?? "");
  const later = laterWord(type, value, version);
  if (later !== undefined) {
    return isVersionKnown
      ? { span: valueSpan, message: `${later} ignores it. ${wordAdvice(type, undefined)}` }
      : undefined;
  }
  const isList = facts.accumulates && value.includes(",");
  const advice = isList ? `Give ${name}= once for each option.` : wordAdvice(type, meant);
  const separate = value.split(",").map((option) => `${name}=${option}`);
  return {
    span: valueSpan,
    message: `${quotedValue(value)} is not ${type.words ? "an option" : "a valid value"} of ${name}, so the kernel ignores it. ${advice}`,
    fixes: isList ? replacing(span, separate.join(" ")) : replacing(valueSpan, meant),
  };
}

/** Some parameters take the start of an option, or an option with more after it. */
function isAcceptedInPart(name: string, value: string, type: ValueType, version: KernelVersion): boolean {
  const words = Object.keys(type.words ?? {});
  if (name === "amd_pstate")
    return profileOf(version).amdPstateTakesPrefix && words.some((word) => word.startsWith(value));
  if (name === "test_suspend") return words.includes(value.replace(/,(?:0x[\da-f]+|\d+)(?:,.*)?$/i, ""));
  return name === "hibernate" && words.some((word) => value.startsWith(word));
}
