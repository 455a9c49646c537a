import { Option } from "commander";
import { checkFiles, filesToCheck } from "../../features/batchCheck";
import type { Diagnostic } from "../../features/diagnostic";
import { mayCheck } from "../../features/fileKinds";
import { otherProjectOf } from "../../features/otherProjects";
import { UNKNOWN_KIND } from "../../features/service";
import { whyNoRule } from "../../features/settingChecks";
import type { Severity } from "../../rules/rule";
import { Refusal } from "../../text/problem";
import { SEVERITIES, withPaths, worstFirst } from "../check/diagnostic";
import { formatAnnotation } from "../check/github";
import { Progress } from "../check/progress";
import { pathFrom, repositoryRoot } from "../check/repository";
import { formatSarif } from "../check/sarif";
import { formatText, summaryOf } from "../check/text";
import { type CliCommand, Exit, type Invocation } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { collect } from "../commonOptions";
import { onOneLine } from "../terminal";

const FORMATS = ["text", "json", "sarif", "github"] as const;

interface CheckOptions {
  readonly format?: (typeof FORMATS)[number];
  readonly severity?: Severity;
  readonly rule?: readonly string[];
  readonly ignoreUnknown?: boolean;
}

interface Skipped {
  readonly file: string;
  readonly reason: string;
}

interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly skipped: readonly Skipped[];
  readonly checkedCount: number;
  readonly hasUnreadable: boolean;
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
  async run(invocation, { format = invocation.json ? "json" : "text", severity = "hint", rule = [], ignoreUnknown }) {
    setSeverities(invocation, rule);
    const paths = pathsFor(invocation);
    const outcome = await checkAll(invocation, paths, { format, ignoreUnknown });
    const diagnostics = outcome.diagnostics
      .filter((found) => SEVERITIES.indexOf(found.severity) <= SEVERITIES.indexOf(severity))
      .sort(worstFirst);
    print(invocation, format, { ...outcome, diagnostics });
    const told = outcome.skipped.filter(({ reason }) => !ignoreUnknown || reason !== UNKNOWN_KIND);
    for (const { file, reason } of told) invocation.terminal.err(`kwatt: skipped ${onOneLine(file)}: ${reason}.\n`);
    if (format === "text") invocation.terminal.err(summaryOf(diagnostics, outcome.checkedCount, told.length));
    if (outcome.hasUnreadable || (!ignoreUnknown && isOneStrayFile(invocation, paths))) return Exit.failed;
    return diagnostics.some((found) => found.severity === "error") ? Exit.found : Exit.done;
  },
};

function setSeverities(invocation: Invocation, assignments: readonly string[]): void {
  if (assignments.length === 0) return;
  const entries = assignments.map((assignment) => {
    const [code = "", text] = assignment.split("=");
    const level = [...SEVERITIES, "off" as const].find((candidate) => candidate === text);
    if (!level) throw new Refusal(`--rule takes CODE=error, warning, info, hint or off, not "${assignment}".`);
    const mistake = whyNoRule(code);
    if (mistake !== undefined) throw new Refusal(mistake);
    return [code, level] as const;
  });
  const cwd = invocation.resolvePath(".");
  const settings = { ...invocation.workspace.settingsFor(cwd), rules: Object.fromEntries(entries) };
  invocation.workspace.configure(settings, [{ path: cwd, settings }]);
}

/** Each path to check, and whether the user named it. */
function pathsFor(invocation: Invocation): Map<string, boolean> {
  const { service, workspace, terminal, args } = invocation;
  const paths = new Map<string, boolean>();
  for (const argument of args) {
    const path = invocation.resolvePath(argument);
    if (workspace.files.kind(path) !== "directory") {
      paths.set(path, true);
      continue;
    }
    const found = filesToCheck(service, path);
    if (found.length === 0) terminal.err(`kwatt: ${argument} holds no file that kwatt checks.\n`);
    for (const file of found) if (!paths.has(file)) paths.set(file, false);
  }
  return paths;
}

async function checkAll(
  invocation: Invocation,
  paths: ReadonlyMap<string, boolean>,
  { format, ignoreUnknown }: CheckOptions,
): Promise<Outcome> {
  const { workspace, terminal } = invocation;
  const showPath = (path: string): string => invocation.showPath(path);
  const root = format === "sarif" || format === "github" ? repositoryRoot(invocation) : undefined;
  const placePath = root === undefined ? showPath : (path: string): string => pathFrom(root, path);
  const progress = new Progress(terminal, paths.size);
  const all = await checkFiles(workspace, [...paths.keys()], (done, path) => {
    progress.show(done, showPath(path));
  });
  progress.erase();
  // A hook also passes such files as a firmware image beyond the size limit.
  const checks = all.map((one) =>
    ignoreUnknown && one.isUnreadable && !mayCheck(one.path)
      ? { ...one, isUnreadable: false, whyUnchecked: UNKNOWN_KIND }
      : one,
  );
  return {
    diagnostics: checks.flatMap(({ diagnostics }) => diagnostics.map((found) => withPaths(found, placePath))),
    skipped: checks.flatMap(({ path, whyUnchecked: reason }) =>
      reason !== undefined && (reason !== UNKNOWN_KIND || paths.get(path)) ? [{ file: showPath(path), reason }] : [],
    ),
    checkedCount: checks.filter(({ whyUnchecked }) => whyUnchecked === undefined).length,
    hasUnreadable: checks.some(({ isUnreadable }) => isUnreadable),
  };
}

/** One file, of which neither the name nor the content is known, is probably a mistake in the command. */
function isOneStrayFile({ args, service, workspace }: Invocation, paths: ReadonlyMap<string, boolean>): boolean {
  const [path = "", isNamed] = [...paths][0] ?? [];
  const file = args.length === 1 && isNamed ? workspace.files.read(path) : undefined;
  return file !== undefined && !mayCheck(path) && !service.serves(path) && !otherProjectOf(service.workspace, file);
}

function print(invocation: Invocation, format: CheckOptions["format"], { diagnostics, skipped }: Outcome): void {
  if (format === "json") {
    const plain = diagnostics.map((diagnostic) => ({ ...diagnostic, sourceLine: undefined }));
    invocation.printJson({ diagnostics: plain, skipped });
  } else if (format === "sarif") {
    invocation.terminal.out(formatSarif(diagnostics, repositoryRoot(invocation)));
  } else {
    invocation.terminal.out(diagnostics.map(format === "github" ? formatAnnotation : formatText).join(""));
  }
}
