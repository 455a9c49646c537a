import { type CommentSyntax, type FixCase } from "./fixProperty";
import { HIERARCHY, QUALCOMM, SOC, THERMAL } from "./powerBoard";

const block = (note: string) => `/* ${note}; <a> */`;
const line = (note: string) => `// ${note}; <a>`;

export const DEVICE_TREE: CommentSyntax = {
  above: [block, line],
  before: [(note) => `/* ${note}\n */`],
  after: [block, line],
  between: { token: /"[^"]*"|\/[a-z0-9-]+\/|&\{[^}]*\}|[&#]?\w[\w,@-]*:?|[<>=,;{}]/g, comment: block },
  except: /^#(include|define)/,
  syntaxErrors: (_, findings) =>
    findings
      .filter(({ code, severity }) => code.startsWith("dt-") && severity === "error")
      .map(({ message }) => message),
};

/** Makes cases on a board that includes this SoC. */
export const onBase =
  (soc: string) =>
  (code: string, text: string): FixCase => ({
    code,
    name: "board.dts",
    text: `#include "soc.dtsi"\n${text}\n`,
    files: { "soc.dtsi": soc },
  });

export const onSoc = onBase(SOC + THERMAL);
export const onHierarchy = onBase(SOC + HIERARCHY);
export const onQualcomm = onBase(QUALCOMM);
