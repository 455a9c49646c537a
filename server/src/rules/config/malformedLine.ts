import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { restAfterNotSet, withCommentAbove } from "../../kconfig/edit/lines";
import { isRead } from "../../kconfig/evaluate/wishes";
import { profileOf } from "../../profile/profile";
import { type Span, textOf } from "../../text/source";
import type { FindingDraft, Rule } from "../rule";
import type { ConfigSubject } from "./subject";

const MAX_REPORTS = 200;
const MAX_LINE_CHARACTERS = 4096;

export const malformedLine: Rule<ConfigSubject> = {
  code: "config-malformed-line",
  severity: "error",
  summary: "The build cannot read the line, and ignores it",
  explanation:
    "A line is exactly `CONFIG_NAME=value` or `# CONFIG_NAME is not set`. It has no indentation and no spaces around `=`. From Linux 6.8, nothing may follow `is not set`.",
  *check({ config }) {
    const { own, evaluation, version } = config;
    if (own.unread) {
      yield {
        span: own.unread.span,
        message: `The rest of the file is not read: the limit is ${own.unread.limit} lines.`,
      };
    }
    for (const span of own.strays.slice(0, MAX_REPORTS)) {
      const text = textOf(span).slice(0, MAX_LINE_CHARACTERS).trim();
      const isSymbol = (name: string): boolean => evaluation?.model.symbols.has(name) ?? /^[A-Z\d_]+$/.test(name);
      yield report(span, corrected(text, isSymbol), text.startsWith("#"));
    }
    for (const line of own.lines) {
      if (line.form !== "notSetWithMore") continue;
      const rest = restAfterNotSet(line);
      const isGlued = /^(?:# )?CONFIG_\w+(?:=| is not set)/.test(rest);
      if (!isGlued && (!version || isRead(line, profileOf(version)))) continue;
      const meant = `# ${PREFIX}${line.name} is not set`;
      const span = spanOfLine(line);
      yield {
        span,
        severity: "warning",
        message: isGlued
          ? 'A second option follows on the same line, and the build ignores it. Start a new line after "is not set".'
          : 'The build reads this line as a plain comment, because it does not end with "is not set". End it there.',
        fixes: () => [
          {
            title: 'End the line after "is not set"',
            edits: [isGlued ? { span, text: meant + own.file.newline + rest } : withCommentAbove(line, meant)],
          },
        ],
      };
    }
  },
};

function report(span: Span, meant: string | undefined, isComment: boolean): FindingDraft {
  const cause = isComment ? "The build reads this line as a plain comment" : "The build ignores this malformed line";
  return {
    span,
    severity: isComment ? "warning" : undefined,
    message: `${cause}. Write ${meant?.slice(0, 120) ?? "CONFIG_NAME=value, or start a comment with #"}.`,
    fixes: () => (meant === undefined ? [] : [{ title: `Change to "${meant}"`, edits: [{ span, text: meant }] }]),
  };
}

function corrected(text: string, isSymbol: (name: string) => boolean): string | undefined {
  const [, prefix, name, rest = ""] = /^(?:#\s*|export\s+)?(CONFIG_)?(\w+)\s*(.*)$/i.exec(text) ?? [];
  if (name === undefined || (prefix === undefined && !isSymbol(name))) return undefined;
  if (/^(?:is\s+)?not\s+set$/i.test(rest)) return `# ${PREFIX}${name} is not set`;
  const value = /^(?:[:+?]?=\s*(.*)|([ymn](?:\s+#.*)?))$/.exec(rest);
  return value ? `${PREFIX}${name}=${value[1] ?? value[2] ?? ""}` : undefined;
}
