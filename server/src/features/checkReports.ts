import { ruleGroups } from "../rules/catalogue";
import type { RuleDescription, Severity } from "../rules/rule";
import type { Workspace } from "../workspace/workspace";
import { isServed } from "./ask";
import { checkFiles, filesToCheck } from "./batchCheck";
import type { NamedFile } from "./boardReports";
import { type Diagnostic, SEVERITIES } from "./diagnostic";
import { mayCheck } from "./fileKinds";
import { UNKNOWN_KIND } from "./findings";
import { otherProjectOf } from "./otherProjects";

export interface CheckQuery {
  /** Files and folders. */
  readonly named: readonly NamedFile[];
  readonly leastSeverity: Severity;
  /** Files of other kinds are expected, as they are in a commit hook. */
  readonly ignoresUnknown: boolean;
}

export interface CheckReport {
  readonly diagnostics: readonly Diagnostic[];
  readonly skipped: readonly { readonly path: string; readonly reason: string; readonly isExpected: boolean }[];
  /** The named folders that hold nothing to check. */
  readonly emptyFolders: readonly NamedFile[];
  readonly checkedCount: number;
  /** Something that was asked for could not be checked, so the result must not pass for a clean one. */
  readonly hasFailed: boolean;
}

/** `Service`'s report on many files at once. */
export class CheckReports {
  constructor(private readonly workspace: Workspace) {}

  async run(
    { named, leastSeverity, ignoresUnknown }: CheckQuery,
    onProgress: (doneCount: number, total: number, path: string) => void,
  ): Promise<CheckReport> {
    const { workspace } = this;
    const expanded = named.map((file) => ({
      file,
      paths: workspace.files.kind(file.path) === "directory" ? filesToCheck(workspace, file.path) : [file.path],
    }));
    const paths = [...new Set(expanded.flatMap((one) => one.paths))];
    const all = await checkFiles(workspace, paths, (done, path) => {
      onProgress(done, paths.length, path);
    });
    // A hook also passes such files as a firmware image beyond the size limit.
    const checks = all.map((one) =>
      ignoresUnknown && one.isUnreadable && !mayCheck(one.path)
        ? { ...one, isUnreadable: false, whyUnchecked: UNKNOWN_KIND }
        : one,
    );
    const namedPaths = new Set(named.map(({ path }) => path));
    const isShown = ({ severity }: Diagnostic): boolean =>
      SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(leastSeverity);
    return {
      diagnostics: checks.flatMap(({ diagnostics }) => diagnostics.filter(isShown)),
      skipped: checks.flatMap(({ path, whyUnchecked: reason }) =>
        reason === undefined || (reason === UNKNOWN_KIND && !namedPaths.has(path))
          ? []
          : [{ path, reason, isExpected: ignoresUnknown && reason === UNKNOWN_KIND }],
      ),
      emptyFolders: expanded.flatMap((one) => (one.paths.length === 0 ? [one.file] : [])),
      checkedCount: checks.filter(({ whyUnchecked }) => whyUnchecked === undefined).length,
      hasFailed: checks.some(({ isUnreadable }) => isUnreadable) || (!ignoresUnknown && this.isOneStrayFile(named)),
    };
  }

  /** The rules that gave these diagnostics, in the order of the manual. */
  rulesBehind(diagnostics: readonly Diagnostic[]): RuleDescription[] {
    const codes = new Set(diagnostics.map(({ code }) => code));
    return ruleGroups.flatMap((group) => group.rules).filter(({ code }) => codes.has(code));
  }

  /** One file, of which neither the name nor the content is known, is probably a mistake in the command. */
  private isOneStrayFile([only, ...others]: readonly NamedFile[]): boolean {
    if (!only || others.length > 0 || mayCheck(only.path)) return false;
    const file = this.workspace.files.read(only.path);
    return file !== undefined && !isServed(this.workspace, only.path) && !otherProjectOf(this.workspace, file);
  }
}
