import { basename } from "node:path";
import type { DeviceTree } from "../../devicetree/tree";
import type { Platform } from "../../platform/platform";
import { groupedBy } from "../../text/collections";
import type { Span } from "../../text/source";
import { energyRules } from "../energy";
import { together } from "../folding";
import { frequencyRules } from "../frequency";
import { idleRules } from "../idle";
import { namingRules } from "../naming";
import { oppRules } from "../opp";
import { type Finding, type Fix, type FindingDraft, type Rule, runRules } from "../rule";
import { isSilenced } from "../silencing";
import { thermalRules } from "../thermal";
import { wiringRules } from "../wiring";
import { blameFor } from "./blame";
import { boardOf, type BoardSubject } from "./board";
import { removeStatement } from "./edits";
import type { PowerReport, PowerRule } from "./powerRule";
import { Trust } from "./trust";

export const powerRules: readonly PowerRule[] = [
  frequencyRules,
  oppRules,
  energyRules,
  idleRules,
  thermalRules,
  wiringRules,
  namingRules,
].flat();

/** Past this, one rule's findings say nothing new, and finding who is to blame for each would take long. */
const MAX_FINDINGS_PER_RULE = 200;

const placedRules = powerRules.map((rule): Rule<{ board: BoardSubject; trust: Trust }> => ({
  code: rule.code,
  severity: rule.severity,
  summary: rule.summary,
  explanation: rule.explanation,
  check({ board, trust }) {
    const reports = firstDistinct(rule.check(board), (report) => trust.believes(rule, report));
    return reports.length === 0 ? reports : placed(board.tree, rule, reports);
  },
}));

/** Every power finding of a board, in whichever file it belongs. */
export function powerFindings(platform: Platform, tree: DeviceTree, logFailure: (message: string) => void): Finding[] {
  const board = boardOf(platform, tree);
  const trust = new Trust(board);
  return withoutLesser(withoutKnockOns(runRules(placedRules, { board, trust }, logFailure)));
}

function firstDistinct(reports: Iterable<PowerReport>, isWanted: (report: PowerReport) => boolean): PowerReport[] {
  const distinct = new Map<string, PowerReport>();
  for (const report of reports) {
    const key = `${keyOf(report.span)} ${report.message}`;
    if (!distinct.has(key) && isWanted(report)) distinct.set(key, report);
    if (distinct.size === MAX_FINDINGS_PER_RULE) break;
  }
  return [...distinct.values()];
}

function withoutKnockOns(findings: readonly Finding[]): Finding[] {
  const failed = new Set(findings.filter(({ severity }) => severity === "error").map(({ code }) => code));
  const knockOns = powerRules.flatMap(({ code, knockOns = [] }) => (failed.has(code) ? knockOns : []));
  return findings.filter(({ code }) => !knockOns.includes(code));
}

/** Each report where its fix belongs, and again where an including file brought it about. */
function placed(tree: DeviceTree, rule: PowerRule, reports: readonly PowerReport[]): FindingDraft[] {
  const { code } = rule;
  const judged = reports.flatMap((found) => {
    const isMild = ["info", "hint"].includes(found.severity ?? rule.severity);
    const { span: cause, deletion } = isMild ? {} : blameFor(tree, found, rule.about);
    // A comment at either end silences both.
    if (isSilenced({ span: found.span, code }) || (cause && isSilenced({ span: cause, code }))) return [];
    if (!deletion) return { report: found, cause, undo: undefined };
    // Adding the property again would be of no use while a later statement deletes it.
    const undo = (): ReturnType<typeof removeStatement> => removeStatement(deletion, "Remove the deletion");
    const related = [{ span: deletion, message: "Deleted here" }, ...(found.related ?? [])];
    return { report: { ...found, related, fixes: undo }, cause, undo };
  });
  const echoes = groupedBy(judged, ({ cause }) => cause && keyOf(cause)).flatMap((group): FindingDraft[] => {
    const [first] = group;
    if (!first.cause) return [];
    const {
      cause,
      report: { span, severity, fold },
    } = first;
    const reports = group.map(({ report }) => report);
    const labels = reports.map((report) => report.fold?.label ?? report.message.split(/: |\. /, 1).join());
    const isFolded = fold && reports.length > 1 && reports.every((report) => report.fold?.cause === fold.cause);
    const message = isFolded ? fold.message(labels) : first.report.message;
    const more = reports.length > 1 ? ` and ${reports.length - 1} more` : "";
    const where = `${basename(span.file.path)}:${span.file.lineAt(span.start) + 1}${more}`;
    const related = reports.map((report, index) => ({ span: report.span, message: labels[index] ?? "" }));
    const fixesHere = (): Fix[] => {
      const each = reports.map(({ fixes }) =>
        (fixes?.() ?? []).filter(({ edits }) =>
          edits.every((edit) => [cause.file, tree.file].includes(edit.span.file)),
        ),
      );
      const [own = []] = each;
      return isFolded && fold.fixTitle ? [...together(fold.fixTitle, each), ...own.slice(1)] : own;
    };
    const echo = { span: cause, message: `${message} (At ${where}.)`, severity, related };
    return [{ ...echo, fixes: first.undo ?? fixesHere, fold: reports.length === 1 ? fold : undefined }];
  });
  return [...judged.map(({ report }) => report), ...echoes];
}

/** One mistake, such as a voltage in mV, can trip several rules at one place. An error speaks for them, with their fixes. */
function withoutLesser(findings: readonly Finding[]): Finding[] {
  return groupedBy(findings, ({ span }) => keyOf(span)).flatMap((here) => {
    const errors = here.filter(({ severity }) => severity === "error");
    if (errors.length === 0) return here;
    const lesser = here.filter(({ severity }) => severity !== "error");
    return errors.map((error) => ({
      ...error,
      fixes: () => [error, ...lesser].flatMap(({ fixes }) => fixes?.() ?? []),
    }));
  });
}

function keyOf({ file, start }: Span): string {
  return `${file.path}:${start}`;
}
