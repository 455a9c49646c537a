/** What a change does to one board, config or other file, as plain data. */
import { describeDifferences, type Difference } from "../../platform/diff/difference";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Verdict } from "../../platform/system/verdict";
import { verdictsOf } from "../../platform/system/verdicts";
import type { Job } from "../../text/job";
import { Refusal } from "../../text/problem";
import { baseChoiceKey, boardTree } from "../../workspace/boards";
import type { ChangedFile } from "../../workspace/git/range";
import { configAt } from "../../workspace/kconfig/configs";
import { systemFor } from "../../workspace/systems";
import { diffBoards } from "../boardDiff";
import { type ConfigChange, diffConfigs } from "../config/configDiff";
import { type Diagnostic, diagnosticOf } from "../diagnostic";
import { findingsOf, whyUnchecked } from "../findings";
import { compareBoards } from "../simulation/compareBoards";
import type { EnergyChange } from "../simulation/energyChange";
import { type FindingChanges, findingChanges } from "./findingChanges";
import type { Side, Sides } from "./sides";
import type { Subject } from "./subjects";

/** A light load, an interactive one, and one that takes every CPU to its top. */
const WORKLOADS = ["audio", "ui", "saturated"];
/** The figure is that of the first, as in the Changes tab. The second shows whether it can be trusted. */
const START_TIMES = 2;

export interface WorkloadChange extends EnergyChange {
  readonly workload: string;
}

export interface Outcome extends FindingChanges {
  readonly subject: Subject;
  /** The changed files that were read for it. None if the change does not reach it after all. */
  readonly through: readonly string[];
  /** Sentences. */
  readonly differences: readonly string[];
  readonly energy: readonly WorkloadChange[];
  readonly options: readonly ConfigChange[];
  readonly notes: readonly string[];
}

export function* outcomeOf(sides: Sides, changed: readonly ChangedFile[], subject: Subject): Job<Outcome> {
  const { before, after } = sides;
  const { kind, path, oldPath } = subject;
  const compared = kind === "board" ? yield* ofBoard(sides, changed, subject) : yield* ofOther(sides, subject);
  const outcome = { subject, differences: [], energy: [], options: [], notes: [], added: [], removed: [], ...compared };
  const isEdited = changed.some((file) => file.path === path);
  if (outcome.through.length === 0 || (kind === "config" && !isEdited && outcome.options.length === 0)) return outcome;
  const newPath = (file: string): string => changed.find((moved) => moved.oldPath === file)?.path ?? file;
  // A config that git does not track is the same file on both sides, but under another Kconfig.
  const old = before.has(oldPath) || !isEdited ? yield* findingsIn(before, oldPath) : [];
  return {
    ...outcome,
    ...findingChanges(old, after.has(path) || !isEdited ? yield* findingsIn(after, path) : [], newPath),
  };
}

type Compared = Pick<Outcome, "through"> & Partial<Outcome>;

function findingsIn(side: Side, path: string): Job<Diagnostic[]> {
  const { workspace } = side;
  return side.answer(() => findingsOf(workspace, workspace.files.realPath(path)).map(diagnosticOf));
}

function* ofBoard({ before, after }: Sides, changed: readonly ChangedFile[], subject: Subject): Job<Compared> {
  const { path, oldPath, base } = subject;
  const open = (side: Side, file: string, pathOf: (changed: ChangedFile) => string): Job<OpenBoard> =>
    side.answer(() => {
      const { workspace } = side;
      if (!side.has(file)) return { through: [] };
      const realPath = workspace.files.realPath(file);
      if (base !== undefined) workspace.choose(baseChoiceKey(realPath), base);
      const read = new Set([realPath, ...(boardTree(workspace, file)?.inclusions ?? []).map((one) => one.file.path)]);
      const through = changed.filter((one) => read.has(workspace.files.realPath(pathOf(one))));
      return { through, system: () => systemFor(workspace, realPath) };
    });
  const old = yield* open(before, oldPath, (file) => file.oldPath);
  const now = yield* open(after, path, (file) => file.path);
  const through = [...new Set([...old.through, ...now.through])].map((file) => file.path);
  if (through.length === 0) return { through };
  const was = old.system && (yield* before.answer(old.system));
  const is = now.system && (yield* after.answer(now.system));
  if (!was || !is) return { through, differences: is ? ["It is new."] : was ? ["It is removed."] : [] };
  const { differences, notes } = diffBoards(was.platform, is.platform);
  const verdicts = verdictChanges(was, is);
  const tellsOfEas = verdicts.some(({ subsystem }) => subsystem === "eas");
  const lines = [
    ...verdicts.map(({ text }) => text),
    ...describeDifferences(causesFirst(differences.filter(({ kind }) => kind !== "eas" || !tellsOfEas))),
  ];
  const isSimulated = verdicts.length > 0 || differences.some(({ kind }) => kind !== "property" && kind !== "thermal");
  return { through, notes, differences: lines, energy: isSimulated ? yield* energyChanges(after, was, is) : [] };
}

/** One OPP that comes or goes changes the capacity and the cost of all the others. */
function causesFirst(differences: readonly Difference[]): Difference[] {
  const isKnockOn = ({ kind }: Difference): boolean =>
    ["capacity", "performance", "cost", "inefficient"].includes(kind);
  const subjects = new Set(differences.filter((difference) => !isKnockOn(difference)).map(({ subject }) => subject));
  return differences.toSorted((a, b) => Number(subjects.has(b.subject)) - Number(subjects.has(a.subject)));
}

interface OpenBoard {
  readonly through: readonly ChangedFile[];
  readonly system?: () => SystemWithPlatform | undefined;
}

const STATUS: Record<Verdict["status"], string> = {
  works: "works",
  partly: "works in part",
  fails: "does not work",
  unknown: "may work",
};

function verdictChanges(before: SystemWithPlatform, after: SystemWithPlatform): Pick<Verdict, "subsystem" | "text">[] {
  return verdictsOf(after).flatMap(({ subsystem, title, status, driver, text }) => {
    const old = verdictsOf(before).find((verdict) => verdict.subsystem === subsystem);
    if (!old || (old.status === status && old.driver === driver)) return [];
    const change =
      old.status === status
        ? `driver ${old.driver ?? "none"} → ${driver ?? "none"}`
        : `${STATUS[old.status]} → ${STATUS[status]}: ${text}`;
    return [{ subsystem, text: `${title}: ${change}` }];
  });
}

function* energyChanges(
  { workspace }: Side,
  before: SystemWithPlatform,
  after: SystemWithPlatform,
): Job<WorkloadChange[]> {
  const changes: WorkloadChange[] = [];
  for (const workload of WORKLOADS) {
    try {
      const compared = yield* compareBoards(workspace, before, after, { workload, starts: START_TIMES });
      if (!compared || compared.text === "") continue;
      const { changePercent, isTooCloseToTell, isRelative, text } = compared;
      changes.push({ workload, changePercent, isTooCloseToTell, isRelative, text });
    } catch (error) {
      // A board that cannot be simulated still has its differences and findings.
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return changes;
}

function* ofOther({ before, after }: Sides, { kind, path, oldPath }: Subject): Job<Compared> {
  if (kind === "file") {
    const [side, file] = after.has(path) ? [after, path] : [before, oldPath];
    const reason = yield* side.answer(() => whyUnchecked(side.workspace, file));
    return { through: reason === undefined ? [path] : [] };
  }
  const old = yield* before.answer(() => configAt(before.workspace, oldPath));
  const now = yield* after.answer(() => configAt(after.workspace, path));
  if (!old || !now) return { through: [path], differences: [now ? "It is new." : "It is removed."] };
  if (now.isForeign) return { through: [] };
  const { changes, notes } = diffConfigs(old, now);
  return { through: [path], options: changes, notes };
}
