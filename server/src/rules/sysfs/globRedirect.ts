import type { Rule } from "../rule";
import type { ScriptSubject } from "./subject";
import { throughTee } from "./tee";

export const globRedirect: Rule<ScriptSubject> = {
  code: "sysfs-glob-redirect",
  severity: "info",
  summary: "`>` is followed by a glob over CPUs, policies or idle states",
  explanation:
    "A redirection takes one file. With several matches bash stops with “ambiguous redirect”, and POSIX `sh` does " +
    "not expand the glob at all; only zsh writes to each. Use `tee`, or a loop.",
  *check({ context: { file, script } }) {
    if (/^#!.*zsh/.test(file.text) || file.path.endsWith(".zsh")) return;
    for (const lost of script.lostWrites) {
      if (lost.kind !== "glob" || !/\/(?:cpu|policy|state|cpu\/)[*[]/.test(lost.path.typed.text)) continue;
      const message =
        "> takes one file, so this write fails when the glob matches several. Pipe the value to tee instead.";
      yield { span: lost.span, message, fixes: () => throughTee("Write to every match with tee", lost.redirection) };
    }
  },
};
