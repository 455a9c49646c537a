import { type ConfigLine, PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { commentOf, withCommentAbove } from "../../kconfig/edit/lines";
import type { Fix, FindingDraft, Rule } from "../rule";
import type { ConfigSubject } from "./subject";

/** What the kernel reads of a bool, a tristate or a string, and then the rest. */
const VALUE = /^([ymn]|"(?:[^"\\]|\\.){0,4096}")(\s*\S.*)$/;
const NUMBER = /^(-?\d+|0x[\da-f]+?)(\s+\S.*|CONFIG_.*|#.*)$/i;
const NEXT_SETTING = /(?:# )?CONFIG_\w+(?:=| is not set)/;

export const textAfterValue: Rule<ConfigSubject> = {
  code: "config-text-after-value",
  severity: "warning",
  summary: "There is more text after the value",
  explanation:
    "The build reads one letter of a bool or a tristate, and a string up to its closing quote. It ignores the rest of " +
    "the line, so a second option there is lost. That happens when a file with no final newline is appended to. A " +
    "comment after such a value works, and is only a hint.",
  *check({ config: { own }, known }) {
    // With a tree, config-wrong-type reports the lines that the build refuses.
    const refused = new Set(known.flatMap(({ line, asked }) => (asked === undefined ? [line] : [])));
    for (const line of own.lines) {
      if (line.text.length < 2 || (refused.has(line) && !NEXT_SETTING.test(line.text))) continue;
      const [, value, rest] = VALUE.exec(line.text) ?? NUMBER.exec(line.text) ?? [];
      if (value !== undefined && rest !== undefined) yield* reportsOn(line, value, rest);
    }
  },
};

function* reportsOn(line: ConfigLine, value: string, rest: string): Generator<FindingDraft> {
  const { file, end } = line;
  const span = file.span(end - rest.trimStart().length, end);
  const setting = `${PREFIX}${line.name}=${value}`;
  const becoming = (title: string, ...lines: string[]): FindingDraft["fixes"] => {
    return () => [{ title, edits: [{ span: spanOfLine(line), text: lines.join(file.newline) }] }];
  };
  const isNumber = /^[-\d]/.test(value);
  const effect = isNumber ? "so the build ignores the whole line" : "and the build ignores it";
  const next = rest.trimStart();
  const comment = commentOf(line);
  if (next.search(NEXT_SETTING) === 0) {
    const message = `A second option follows on the same line, ${effect}. Start a new line before it.`;
    yield { span, message, fixes: becoming("Split the line", setting, next) };
  } else if (next !== comment) {
    const message = `"${next.slice(0, 40)}" follows the value ${value.slice(0, 40)}, ${effect}. Remove it.`;
    yield { span, message, fixes: becoming(`Change to ${setting}`, comment ? `${setting} ${comment}` : setting) };
  } else if (isNumber || !comment.includes("kwatt-ignore")) {
    const cause = isNumber
      ? `A comment follows the number, ${effect}.`
      : "merge_config.sh treats this comment as a part of the value.";
    const fixes = (): Fix[] => [
      { title: "Move the comment to a line of its own", edits: [withCommentAbove(line, setting)] },
    ];
    yield { span, severity: isNumber ? undefined : "hint", message: `${cause} Put it on a line of its own.`, fixes };
  }
}
