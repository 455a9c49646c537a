/** Redirections that look like a write to sysfs, and are not one. */
import { sliced, typedSpan } from "../excerpt";
import type { Recorder } from "../scripts/recorder";
import type { Redirection } from "../scripts/script";
import type { Field } from "./expansion";
import { plainText, type Redirect, type Statement, type Word } from "./syntax";

/** Larger numbers are ordinary words to every shell. */
const MAX_DESCRIPTOR = 2 ** 31 - 1;

const AS_ROOT = /^(?:sudo|doas|pkexec|run0)$/;

function wordsOf(statement: Statement): readonly Word[] {
  return statement.kind === "command" ? statement.words : [];
}

/** Whether the statement only prints, so that its file is closed again at once. */
export function onlyPrints(statement: Statement): boolean {
  const [first = "", second = ""] = wordsOf(statement).slice(0, 2).map(plainText);
  return /^(?:\S*\/)?(?:echo|printf)\b/.test(AS_ROOT.test(first) ? second : first);
}

/** For `echo 1>FILE`: the number that was meant as the value, and that the shell takes as a file descriptor. */
export function swallowedValue(statement: Statement, { operator }: Redirect, { file }: Recorder): Field | undefined {
  const digits = sliced(operator, 0, /^\d+(?=>>?$)/.exec(operator.text)?.[0].length ?? 0);
  const hasNoValue = wordsOf(statement)
    .map((word) => plainText(word) ?? "")
    .every((text) => AS_ROOT.test(text) || /^(?:(?:\S*\/)?(?:echo|printf)|-[neE]+)$/.test(text));
  const span = digits.text !== "" && onlyPrints(statement) && hasNoValue ? typedSpan(file, digits) : undefined;
  return span && { ...digits, span };
}

/** Gives the value if this shell writes it after all. */
export function noteSwallowed(value: Field, path: Field, recorder: Recorder): Field | undefined {
  const takesOneDigit = /^#!.*\b(?:da|z)sh\b/.test(recorder.file.text.slice(0, 200));
  if (Number(value.text) > MAX_DESCRIPTOR || (takesOneDigit && value.text.length > 1)) return value;
  recorder.lose(path, () => ({ kind: "descriptor", span: value.span }));
  return undefined;
}

export function noteRedirection(statement: Statement, redirect: Redirect, path: Field, recorder: Recorder): void {
  const { file } = recorder;
  const words = wordsOf(statement);
  const [first, second] = words;
  const hasGlob = redirect.target.parts.some((part) => part.kind === "text" && /[*[]/.test(part.text.text));
  const program = (first && plainText(first)) ?? "";
  const sudo = first && second && AS_ROOT.test(program) ? file.span(first.start, second.start) : undefined;
  if (!sudo && !hasGlob) return;
  const operator = /^1?>[>|]?$/.test(redirect.operator.text) ? typedSpan(file, redirect.operator) : undefined;
  const target = file.span(redirect.target.start, redirect.target.end);
  const isPlain = !sudo || onlyPrints(statement);
  const redirection: Redirection | undefined =
    operator && isPlain
      ? { operator, target, commandEnd: words.at(-1)?.end ?? operator.start, sudo: sudo && { span: sudo, program } }
      : undefined;
  recorder.lose(path, (use) => ({ kind: sudo ? "sudo" : "glob", span: use.span, path: use, program, redirection }));
}
