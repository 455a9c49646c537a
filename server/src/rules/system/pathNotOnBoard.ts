import { cpuDomains, type Platform } from "../../platform/platform";
import { counted, listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { firstAtEachPlace, onBootGuess, policyWrites } from "./scriptWrites";
import type { ScriptOnBoard } from "./subject";

const IDLE_STATE_PATH = /^\/sys\/devices\/system\/cpu\/cpu([^/]+)\/cpuidle\/state(\d+)\//;

export const pathNotOnBoard: Rule<ScriptOnBoard> = {
  code: "system-path-not-on-board",
  severity: "warning",
  summary: "A script writes to a policy or an idle state that the board does not have",
  explanation:
    "The folder does not exist, so the write fails. A policy is named after its first CPU. A write under a " +
    "condition, or to a path that the script tests, is not reported.",
  check: (subject) => (subject.system.platform ? firstAtEachPlace(reports(subject, subject.system.platform)) : []),
};

function* reports({ script }: ScriptOnBoard, platform: Platform): Generator<FindingDraft> {
  const isSure = ({ branches, path }: ScriptOnBoard["script"]["writes"][number]): boolean =>
    branches.length === 0 && !script.tested.has(path);
  const names = cpuDomains(platform).map(({ cpus }) => `policy${cpus[0] ?? 0}`);
  const knowsPolicies =
    names.length > 0 && !platform.isCpufreqUnknown && (platform.tree !== undefined || platform.capture?.covers.cpufreq);
  for (const { write, folder, domains, otherDomains } of knowsPolicies ? policyWrites(script, platform) : []) {
    if (folder === undefined || domains.length > 0 || !isSure(write)) continue;
    const own = names.length > 8 ? counted(names.length, "policy", "policies") : listed(names);
    const what = folder.startsWith("cpu") ? `cpufreq folder for ${folder}` : folder;
    const report = { span: write.span, message: `${platform.name} has no ${what}, so the write fails. It has ${own}.` };
    yield otherDomains.length > 0 ? onBootGuess(report, platform) : report;
  }
  for (const write of script.writes.filter(isSure)) {
    const [, cpu = "", state] = IDLE_STATE_PATH.exec(write.path) ?? [];
    const reached =
      state === undefined ? [] : platform.cpus.filter(({ id }) => !/^\d+$/.test(cpu) || id === Number(cpu));
    const count = reached.reduce((most, { idleStates }) => Math.max(most, idleStates.length), 0);
    if (count === 0 || Number(state) < count) continue;
    const message = `${platform.name} has no idle state ${state ?? ""}, so the write fails. Its deepest is state${count - 1}.`;
    const mayBeAnother =
      platform.bootCpu?.from === "guess" && platform.cpus.some(({ idleStates }) => Number(state) < idleStates.length);
    yield mayBeAnother ? onBootGuess({ span: write.span, message }, platform) : { span: write.span, message };
  }
}
