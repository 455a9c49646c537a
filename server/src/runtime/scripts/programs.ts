import { commandName, innerScript, unwrapped } from "../shell/commands";
import { followShell } from "../shell/interpreter";
import { type Excerpt, outerSpan, sliced } from "../excerpt";
import { followToolCommand } from "../tuning/commands";
import type { Recorder } from "./recorder";

/** A program that systemd, udev or init starts. No shell is involved unless it is one, so `>` redirects nothing. */
export function followProgram(words: readonly Excerpt[], recorder: Recorder): void {
  const fields = unwrapped(words.map((word) => ({ ...word, span: outerSpan(recorder.file, word) })));
  const script = innerScript(commandName(fields), fields.slice(1));
  if (script) followShell(script, recorder);
  else {
    for (const field of fields) recorder.mention(field);
    followToolCommand(fields, recorder);
  }
  noteShellSyntax(words, recorder);
}

function noteShellSyntax(words: readonly Excerpt[], recorder: Recorder): void {
  const { file } = recorder;
  const isQuoted = ({ offsets: [start = 0] }: Excerpt): boolean => /["']/.test(file.text.charAt(start - 1));
  const at = words.findIndex((word, index) => index > 0 && /^\||>/.test(word.text) && !isQuoted(word));
  const [operator, first, last] = [words[at], words[0], words.at(-1)];
  // adb and ssh hand their arguments to a shell on the other machine.
  if (!operator || !first || !last || words.slice(0, at).some(({ text }) => /(?:^|\/)(?:adb|ssh)$/.test(text))) return;
  const glued = sliced(operator, operator.text.lastIndexOf(">") + 1);
  const target = operator.text.startsWith("|") ? last : glued.text === "" ? words[at + 1] : glued;
  const command = file.span(outerSpan(file, first).start, outerSpan(file, last).end);
  if (target) recorder.lose(target, () => ({ kind: "no-shell", span: outerSpan(file, operator), command }));
}
