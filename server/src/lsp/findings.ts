/** Findings as the protocol's diagnostics. */
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Finding, Severity } from "../rules/rule";
import type { Session } from "./session";

const MAX_RELATED = 20;

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Those that lie in the file itself, the gravest first so that a limit drops the least. */
export function findingsIn({ service }: Session, path: string): Finding[] {
  const own = service.findings(path).flatMap((finding): Finding[] => {
    const { span, shownAt, related = [] } = finding;
    if (span.file.path === path) return [finding];
    return shownAt ? [{ ...finding, span: shownAt, related: [{ span, message: "It is here." }, ...related] }] : [];
  });
  return own.sort((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity] || a.span.start - b.span.start);
}

export function diagnosticOf(session: Session, finding: Finding, links?: RuleLinks): Diagnostic {
  const support = session.capabilities.textDocument?.publishDiagnostics;
  const { span, severity, code, message, related } = finding;
  const diagnostic: Diagnostic = {
    range: session.documents.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: "kwatt",
    message,
  };
  if (links && support?.codeDescriptionSupport) diagnostic.codeDescription = { href: links.to(code) };
  if (related?.length && support?.relatedInformation !== false) {
    diagnostic.relatedInformation = related
      .slice(0, MAX_RELATED)
      .map(({ span, message }) => ({ location: session.documents.locationOf(span), message }));
  }
  return diagnostic;
}

/** Links to the entries of docs/rules.md. */
export class RuleLinks {
  private lines: readonly string[] | undefined;

  constructor(
    private readonly session: Session,
    private readonly page: string,
  ) {}

  to(code: string): string {
    return URI.file(this.page)
      .with({ fragment: this.anchor(code) })
      .toString();
  }

  /** VS Code opens the page as text, where only a line number finds the entry. */
  private anchor(code: string): string {
    if (!this.session.ownsCommands) return code;
    this.lines ??= this.session.workspace.files.scan(this.page)?.split(/\r?\n/) ?? [];
    const line = this.lines.indexOf(`### ${code}`);
    return line < 0 ? code : `L${line + 1}`;
  }
}
