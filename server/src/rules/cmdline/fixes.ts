import type { CommandLine } from "../../runtime/cmdline/commandLine";
import type { Edit, Finding } from "../rule";

/** The rules propose text for a plain command line. This keeps only the fixes that the file around it can hold. */
export function withFittingFixes(finding: Finding, line: CommandLine): Finding {
  const fixes = () =>
    (finding.fixes?.() ?? []).flatMap((fix) => {
      const edits = fix.edits.flatMap((edit) => fitted(edit, line) ?? []);
      return edits.length === fix.edits.length ? [{ ...fix, edits }] : [];
    });
  return { ...finding, fixes };
}

function fitted(edit: Edit, { module, spans, parameters }: CommandLine): Edit | undefined {
  const { span, text } = edit;
  if (module !== undefined && !parameters.some(({ valueSpan }) => valueSpan?.start === span.start)) {
    const own = text.startsWith(`${module}.`) ? text.slice(module.length + 1) : text;
    return own.includes(".") || own.startsWith(module) ? undefined : { span, text: own };
  }
  const stretch = spans.find(({ start, end }) => start <= span.start && span.end <= end);
  // In a shell, a value with no quotes ends at the first space.
  const isBareWord =
    stretch &&
    /(?:GRUB_\w+\+?=|--args[= ])$/.test(span.file.text.slice(Math.max(0, stretch.start - 64), stretch.start));
  return isBareWord && text.includes(" ") ? undefined : edit;
}
