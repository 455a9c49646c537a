/** The text of docs/rules.md, made from the rules themselves. */
import { format } from "prettier";
import { ruleGroups, type RuleGroup } from "../server/src/rules/catalogue";
import { markdownTable } from "../server/src/text/markdown";

const INTRODUCTION = `
# Rules

<!-- Generated from server/src/rules by \`npm run docs:rules\`. Edit the rules, not this page. -->

Every diagnostic carries one of the codes below. Codes never change.

| Severity | Means |
| --- | --- |
| error | The kernel or its build refuses or drops something. \`kwatt check\` exits with 1. |
| warning | Almost surely a mistake. |
| info, hint | It is worth knowing, but it may be intended. |

Each entry gives the rule's usual severity, and says when a case is more or less severe.

## Silencing one finding

Put \`kwatt-ignore CODE\` in a comment on the finding's line, or alone on the line above. Commas separate several codes,
and a reason may follow. The quick fix "Silence CODE on this line" writes the comment. Lines joined by backslashes
count as one.

\`\`\`dts
/* kwatt-ignore opp-voltage-falls: as in the data sheet */
opp-microvolt = <900000>;
\`\`\`

## Changing a rule's severity

A rule can be made an \`error\`, \`warning\`, \`info\` or \`hint\`, or turned \`off\`. In the editor's settings:

\`\`\`json
{ "kwatt.rules": { "opp-inefficient": "off", "opp-voltage-falls": "error" } }
\`\`\`

On the command line:

\`\`\`sh
kwatt check --rule opp-inefficient=off --rule opp-voltage-falls=error board.dts
\`\`\`
`;

export const RULES_PAGE = "docs/rules.md";

export function rulesPage(): Promise<string> {
  return format([INTRODUCTION, ...ruleGroups.map(section)].join("\n\n"), {
    parser: "markdown",
    printWidth: 120,
    proseWrap: "always",
  });
}

function section({ title, rules }: RuleGroup): string {
  const rows = rules.map(({ code, severity, summary }) => [
    `[${code}](#${code})`,
    severity,
    summary.replaceAll("|", "\\|"),
  ]);
  const entries = rules.map(
    ({ code, severity, summary, explanation }) =>
      `### ${code}\n\n**${severity}**: ${summary}.\n\n${explanation.trim()}`,
  );
  return [`## ${title}`, markdownTable(["Code", "Severity", "Finds"], rows), ...entries].join("\n\n");
}
