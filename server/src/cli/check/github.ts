import type { Severity } from "../../rules/rule";
import type { Diagnostic } from "../../features/diagnostic";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", info: "notice", hint: "notice" };

/** A workflow command of GitHub Actions, which annotates the line in a pull request. */
export function formatAnnotation(diagnostic: Diagnostic): string {
  const { file, line, column, endLine, endColumn, severity, code, message } = diagnostic;
  // GitHub takes columns only within one line.
  const extent = endLine === line ? { col: column, endColumn } : { endLine };
  const properties = Object.entries({ file, line, ...extent, title: code }).map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${COMMANDS[severity]} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
