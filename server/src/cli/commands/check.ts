import { Option } from "commander";
import type { CheckReport } from "../../features/checkReports";
import { SEVERITIES, withPaths } from "../../features/diagnostic";
import type { Severity } from "../../rules/rule";
import { worstFirst } from "../check/diagnostic";
import { printForCi } from "../check/forCi";
import { withProgress } from "../check/progress";
import { repositoryRoot } from "../check/repository";
import { formatText, summaryOf } from "../check/text";
import { type CliCommand, Exit, type Invocation } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { collect } from "../commonOptions";
import { namedFile } from "../platformArgument";
import { onOneLine } from "../terminal";

const FORMATS = ["text", "json", "sarif", "github"] as const;

interface CheckOptions {
  readonly format?: (typeof FORMATS)[number];
  readonly severity?: Severity;
  readonly ignoreUnknown?: boolean;
}

export const check: CliCommand<CheckOptions> = {
  usage: "check <path...>",
  summary: "print the editor's diagnostics for files and folders",
  example: "check board.dts power.config tune.sh",
  uses: BOARD_OPTIONS,
  declare(command) {
    command
      .addOption(new Option("--format <name>", "how to print them (default: text)").choices(FORMATS))
      .addOption(new Option("--severity <level>", "leave out what is less severe than this").choices(SEVERITIES))
      .option("--rule <code=level>", "change a rule's severity, or turn it off (repeatable)", collect)
      .option("--ignore-unknown", "skip files of other kinds with no message, for a commit hook");
  },
  async run(invocation, { format = invocation.json ? "json" : "text", severity = "hint", ignoreUnknown = false }) {
    const { service, terminal, args } = invocation;
    const named = args.map((argument) => namedFile(invocation, argument));
    const query = { named, leastSeverity: severity, ignoresUnknown: ignoreUnknown };
    const report = await withProgress(invocation, (onProgress) => service.checks.run(query, onProgress));
    for (const { name } of report.emptyFolders) terminal.err(`kwatt: ${name} holds no file that kwatt checks.\n`);
    print(invocation, format, report);
    const told = report.skipped.filter(({ isExpected }) => !isExpected);
    for (const { path, reason } of told)
      terminal.err(`kwatt: skipped ${onOneLine(invocation.showPath(path))}: ${reason}.\n`);
    if (format === "text") terminal.err(summaryOf(report.diagnostics, report.checkedCount, told.length));
    if (report.hasFailed) return Exit.failed;
    return report.diagnostics.some((found) => found.severity === "error") ? Exit.found : Exit.done;
  },
};

function print(invocation: Invocation, format: (typeof FORMATS)[number], report: CheckReport): void {
  if (format === "sarif" || format === "github") {
    printForCi(invocation, format, report.diagnostics, repositoryRoot(invocation));
    return;
  }
  const diagnostics = report.diagnostics
    .map((one) => withPaths(one, (path) => invocation.showPath(path)))
    .sort(worstFirst);
  if (format === "text") invocation.terminal.out(diagnostics.map(formatText).join(""));
  else {
    invocation.printJson({
      diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, sourceLine: undefined })),
      skipped: report.skipped.map(({ path, reason }) => ({ file: invocation.showPath(path), reason })),
    });
  }
}
