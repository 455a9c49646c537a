import { formsOfEntry } from "../../kconfig/model/entryForms";
import { nameSpanOf } from "../../kconfig/model/model";
import { type Form, type FormName, FORMS } from "../../kconfig/syntax/forms";
import { presenceOn } from "../../profile/profile";
import { formatKernelVersion } from "../../text/kernelVersion";
import type { Span } from "../../text/source";
import type { Fix, Rule } from "../rule";
import type { KconfigSubject } from "./subject";

/** The forms that are fixed by changing one word. */
const REPLACEMENTS: Partial<Record<FormName, string>> = {
  dashedHelp: "help",
  boolean: "bool",
  choiceBoolPrompt: "prompt",
};

export const versionSpelling: Rule<KconfigSubject> = {
  code: "kconfig-other-version",
  severity: "error",
  summary: "A form that the Kconfig of this kernel version does not accept",
  explanation:
    "Every `make …config` stops here. Old forms such as `---help---`, `optional` and `bool` on a choice have been " +
    "removed, `transitional` and `depends on A if B` are recent, and `rsource` is Kconfiglib's. Where this version " +
    "only warns, as 6.12 does of a `help` with no text, the finding is a warning. A keyword that the tree's own " +
    "`scripts/kconfig` accepts is not reported.",
  *check({ parsed: { file, spellings }, model, nodes, kernel }) {
    if (!kernel) return;
    const uses = [
      ...spellings.map(({ form, start, end }) => ({ name: form, span: file.span(start, end) })),
      ...nodes.flatMap((node) => formsOfEntry(model, node).map((name) => ({ name, span: nameSpanOf(node) }))),
    ];
    const linux = `Linux ${formatKernelVersion(kernel.version)}`;
    for (const { name, span } of uses) {
      const form: Form = FORMS[name];
      const { what, advice, sign, removedIn } = form;
      if (form.owner ?? presenceOn(kernel.version, form) !== "present") {
        if (sign !== undefined && kernel.grammar().includes(sign)) continue;
        const message = `Kconfig in ${linux} does not accept ${what}, so the build stops here. ${advice}`;
        yield { span, message, fixes: () => fixesFor(name, span) };
      } else if (form.isWarnedOf) {
        const message = `Kconfig in ${linux} warns of ${what}, and from ${removedIn ?? ""} the build stops here. ${advice}`;
        yield { span, message, severity: "warning" };
      }
    }
  },
};

function fixesFor(name: FormName, span: Span): Fix[] {
  const isUnquoted = name === "unquotedPath" || name === "unquotedPrompt";
  const text = isUnquoted ? `"${span.file.text.slice(span.start, span.end)}"` : REPLACEMENTS[name];
  return text === undefined ? [] : [{ title: `Change to ${text}`, edits: [{ span, text }] }];
}
