/** A tuning tool as a table: which attribute each of its keys sets. */
import { CPUS } from "../../kerneldocs/sysfs/attribute";
import type { ValueType } from "../../kerneldocs/valueType";
import { nearestName } from "../../text/nearest";
import { computed, type Excerpt, matchesIn, outerSpan, typedSpan } from "../excerpt";
import type { Given, Recorder } from "../scripts/recorder";

export const EACH_POLICY = `${CPUS}/cpu*/cpufreq`;
export const INTEL_PSTATE = `${CPUS}/intel_pstate`;
export const PLATFORM_PROFILE = "/sys/firmware/acpi/platform_profile";

export interface ToolKey {
  readonly path: string;
  /** The values that the tool takes, where they are not the kernel's. */
  readonly ownType?: ValueType;
  /** What the tool writes for a value, if that is something else. An empty text means that it writes nothing. */
  readonly translate?: (value: string) => string | undefined;
  /** A global pattern that matches each of several values, of which the tool writes the first that works. */
  readonly alternatives?: RegExp;
}

export interface Tool {
  readonly name: string;
  /** In the order in which the tool writes them. */
  readonly keys: Readonly<Record<string, ToolKey>>;
}

export interface Assignment {
  readonly key: Given;
  readonly value: Given;
}

export const zeroIsUnset = (value: string): string | undefined => (value === "0" ? "" : undefined);

export function keyOf({ keys }: Tool, name: string): ToolKey | undefined {
  return Object.hasOwn(keys, name) ? keys[name] : undefined;
}

/** Settings that the tool applies together. Of two for one key, the later one counts. */
export function applyTogether(tool: Tool, assignments: readonly Assignment[], recorder: Recorder): void {
  const order = Object.keys(tool.keys);
  const sorted = assignments.toSorted((a, b) => order.indexOf(a.key.text) - order.indexOf(b.key.text));
  recorder.inBranch(() => {
    for (const [index, assignment] of sorted.entries()) {
      const isReplaced = sorted[index + 1]?.key.text === assignment.key.text;
      if (isReplaced)
        recorder.inBranch(() => {
          apply(tool, assignment, recorder);
        });
      else apply(tool, assignment, recorder);
    }
  });
}

export function apply(tool: Tool, { key, value }: Assignment, recorder: Recorder): void {
  const known = keyOf(tool, key.text);
  if (!known) {
    noteMisspelling(tool, key, recorder);
    return;
  }
  const { file } = recorder;
  const path = { ...computed(known.path), span: key.span ?? outerSpan(file, key) };
  const choices: readonly Given[] = known.alternatives ? matchesIn(value, known.alternatives) : [value];
  const details = {
    tool: { name: tool.name, key: key.text },
    ownType: known.ownType,
    isAlternative: choices.length > 1,
  };
  recorder.mention(path);
  for (const choice of choices) {
    const text = known.translate?.(choice.text) ?? choice.text;
    const given = text === choice.text ? choice : { ...computed(text), span: choice.span ?? outerSpan(file, choice) };
    if (text === "") continue;
    if (details.isAlternative)
      recorder.inBranch(() => {
        recorder.write(path, given, details);
      });
    else recorder.write(path, given, details);
  }
}

/** The tables hold only some of a tool's keys, so only a name that is very close to one of them is surely wrong. */
function noteMisspelling({ name, keys }: Tool, key: Excerpt, recorder: Recorder): void {
  const span = typedSpan(recorder.file, key);
  const meant =
    key.text.length > 6 ? nearestName(key.text, Object.keys(keys), key.text.length > 14 ? 2 : 1) : undefined;
  if (span && meant !== undefined) recorder.lostWrites.push({ kind: "key-spelling", span, tool: name, meant });
}
