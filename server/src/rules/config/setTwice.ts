import { type ConfigLine, PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { readUntypedValue } from "../../kconfig/config/values";
import type { Rule } from "../rule";
import { removing } from "./fixes";
import type { ConfigSubject } from "./subject";

export const setTwice: Rule<ConfigSubject> = {
  code: "config-set-twice",
  severity: "warning",
  summary: "One file sets a symbol more than once",
  explanation:
    "The last line wins, so an edit to an earlier one has no effect. Keep one. A line that repeats the same value is only a hint.",
  *check({ config: { own } }) {
    if (own.byName.size === own.lines.length) return;
    const seen = new Map<string, ConfigLine>();
    for (const line of own.lines) {
      const earlier = seen.get(line.name);
      seen.set(line.name, line);
      if (!earlier) continue;
      const number = own.file.lineAt(earlier.start) + 1;
      const [was, now] = [earlier.text, line.text].map(readUntypedValue);
      yield {
        span: spanOfLine(line),
        severity: was === now ? "hint" : undefined,
        message:
          was === now
            ? `This line repeats line ${number}, which does no harm. Remove one of them.`
            : `${PREFIX}${line.name} is set twice, and the last line wins: line ${number}, which sets it to ${was?.slice(0, 40) ?? ""}, has no effect. Remove one of them.`,
        related: [{ span: spanOfLine(earlier), message: "The earlier line" }],
        fixes: () => [removing(earlier, `Remove line ${number}`), removing(line)],
      };
    }
  },
};
