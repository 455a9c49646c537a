import type { Platform } from "../../platform/platform";
import { type SourceFile, touches } from "../../text/source";
import { judgedPlatformFor } from "../../workspace/systems";
import { shownPlatform } from "../../workspace/whatIf";
import type { Derivation } from "../../workspace/workspace";
import { caveatsOf, withCaveats } from "../caveats";
import { accepts } from "../devicetree/accepts";
import type { Hint, Language } from "../language";
import { easRemarks } from "./easRemarks";
import { idleRemarks } from "./idleRemarks";
import type { Remark } from "./remark";
import { schedutilRemarks } from "./schedutilRemarks";
import { thermalRemarks } from "./thermalRemarks";

/** What the governors will do, inline in device trees. */
export const governorRemarks: Language = {
  accepts,
  hints: ({ workspace, file }) => toHints(file, workspace.get(remarks, file.path)),
  hover: ({ workspace, file }, offset) => {
    const remark = workspace.get(remarks, file.path).find(({ subject }) => touches(subject, file, offset));
    return remark && { span: remark.subject, markdown: remark.explain(), caveats: remark.caveats };
  },
};

type ShownRemark = Remark & { readonly caveats: readonly string[] };

const remarks: Derivation<readonly ShownRemark[]> = {
  keep: 4,
  compute(workspace, path) {
    const file = workspace.files.read(path);
    const [real, platform] = [judgedPlatformFor(workspace, path), shownPlatform(workspace, path)];
    if (!file || !real || !platform) return [];
    const remarksOn = (board: Platform): Remark[] =>
      [easRemarks, schedutilRemarks, idleRemarks, thermalRemarks].flatMap((find) => find(board, file));
    const keyOf = ({ subject, label }: Remark): string => `${subject.start} ${label}`;
    const known = platform.assumptions && new Set(remarksOn(real).map(keyOf));
    const caveats = caveatsOf(platform);
    return remarksOn(platform).map((remark) => {
      const isAssumed = known !== undefined && !known.has(keyOf(remark));
      return { ...remark, caveats, label: isAssumed ? `assumed · ${remark.label}` : remark.label };
    });
  },
};

/** At the end of the line, unless several share it: then each follows its subject. */
function toHints(file: SourceFile, all: readonly ShownRemark[]): Hint[] {
  const lineOf = ({ subject }: Remark): number => file.lineAt(subject.end);
  const counts = new Map<number, number>();
  for (const remark of all) counts.set(lineOf(remark), (counts.get(lineOf(remark)) ?? 0) + 1);
  return all.map((remark) => {
    const { kind, subject, label, explain, caveats } = remark;
    const offset = counts.get(lineOf(remark)) === 1 ? file.lineEnd(lineOf(remark)) : subject.end;
    return { kind, offset, label, tooltip: () => withCaveats(explain(), caveats) };
  });
}
