import { checkValue, parseAssumption } from "../../platform/whatIf/assumption";
import { Refusal } from "../../text/problem";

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
