import { type Span, textOf } from "../../text/source";
import type { Fix, Rule } from "../rule";
import type { ScriptSubject } from "./subject";

export const redirectWithoutShell: Rule<ScriptSubject> = {
  code: "sysfs-redirect-without-shell",
  severity: "error",
  summary: "`>` or `|` in a command that no shell reads",
  explanation:
    "systemd's `ExecStart=`, udev's `RUN` and Android's init start a program directly. `>` and the path are then " +
    "only arguments: echo prints them and succeeds, and nothing is written. Run the command with `/bin/sh -c`, or" +
    " use udev's `ATTR{}` or init's `write`.",
  *check({ context: { script } }) {
    const isInit = script.format === "androidInit";
    const starter = isInit ? "init" : script.format === "udev" ? "udev" : "systemd";
    for (const lost of script.lostWrites) {
      if (lost.kind !== "no-shell") continue;
      const advice = isInit ? "Use write PATH VALUE instead." : "Run the command with /bin/sh -c '…'.";
      yield {
        span: lost.span,
        message: `${starter} runs this command without a shell, so ${textOf(lost.span).includes(">") ? ">" : "|"} is only an argument and nothing is written. ${advice}`,
        fixes: () => (isInit ? [] : inShell(lost.command, script.format === "udev")),
      };
    }
  },
};

function inShell({ file, start, end }: Span, isInQuotes: boolean): Fix[] {
  // The span leaves out a quote that opens the first word or closes the last.
  const around = isInQuotes
    ? file.text.slice(start - 1, end + 1).replace(/^"|"$/g, "")
    : file.text.slice(start - 1, end + 1);
  if (/'|^"|[\\"]\s*$/.test(around)) return [];
  const edits = [
    { span: file.span(start), text: "/bin/sh -c '" },
    { span: file.span(end), text: "'" },
  ];
  return [{ title: "Run it with /bin/sh -c", edits }];
}
