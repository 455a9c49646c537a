import type { Platform } from "../../platform/platform";
import { checkValue, parseAssumption } from "../../platform/whatIf/assumption";
import { Refusal } from "../../text/problem";
import { counted } from "../../text/units";
import { assumptionsKey, rememberedAssumptions } from "../../workspace/whatIf";
import type { Workspace } from "../../workspace/workspace";
import type { ChoicePoint } from "../language";

/** Shown while the board has assumptions, so that the user sees that and can drop them. */
export function assumptionChoices(workspace: Workspace, platform: Platform): ChoicePoint[] {
  const texts = rememberedAssumptions(workspace, platform);
  if (texts.length === 0) return [];
  const without = texts.map((text) => {
    return { value: texts.filter((other) => other !== text).join("\n"), label: `Forget ${text}` };
  });
  return [
    {
      key: assumptionsKey(platform),
      title: "What if",
      current: counted(texts.length, "assumption"),
      options: () => [{ value: "", label: "Assume nothing" }, ...(texts.length > 1 ? without : [])],
    },
  ];
}

/**
 * The pick that keeps the board's assumptions and adds these. One with an empty value is dropped. A value that cannot
 * be used is kept all the same, so that the user can correct it.
 */
export function changedAssumptions(
  workspace: Workspace,
  platform: Platform,
  changes: readonly string[],
): { key: string; value: string | undefined } {
  const subjectOf = (text: string): string => text.slice(0, text.indexOf("=") + 1);
  const texts = [
    ...rememberedAssumptions(workspace, platform),
    ...changes.map((text) => text.replace(/\s+/g, " ").trim()),
  ];
  const latest = [...new Map(texts.map((text) => [subjectOf(text), text])).values()];
  return {
    key: assumptionsKey(platform),
    value: latest.filter((text) => text !== subjectOf(text)).join("\n") || undefined,
  };
}

/** Refuses an `--assume` that no board could use, also for a command that reads no board. */
export function checkedAssumption(text: string): string {
  try {
    checkValue(parseAssumption(text));
    return text;
  } catch (error) {
    throw error instanceof Refusal ? refusedAssumption({ text, why: error.message }) : error;
  }
}

export function refusedAssumption({ text, why }: { text: string; why: string }): Refusal {
  return new Refusal(`--assume ${text}: ${why}`);
}
