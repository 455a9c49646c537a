import type { KernelConfig } from "../../kconfig/kernelConfig";
import type { SystemWithPlatform, System } from "../../platform/system/system";
import type { Obstacle } from "../../platform/system/verdict";
import { verdictsOf } from "../../platform/system/verdicts";
import { enablingFixes } from "../../rules/config/fixes";
import { type Finding, type Fix, type Rule, runRules } from "../../rules/rule";
import type { SystemSubject } from "../../rules/system/subject";
import { mergedConfig } from "../../workspace/kconfig/configs";
import type { Workspace } from "../../workspace/workspace";

export function check<Subject>(workspace: Workspace, rules: readonly Rule<Subject>[], subject: Subject): Finding[] {
  return runRules(rules, subject, workspace.host.logFailure.bind(workspace.host));
}

export function obstaclesOf(system: SystemWithPlatform): Obstacle[] {
  return verdictsOf(system).flatMap(({ obstacles }) => obstacles);
}

export function systemSubject(workspace: Workspace, system: System, obstacles: readonly Obstacle[]): SystemSubject {
  const { config } = system;
  return { system, obstacles, enable: (symbol) => (config ? fixesToEnable(workspace, config, symbol) : []) };
}

/** Loads Kconfig, to turn on what the symbol depends on too. With no tree, its own line is all that can be changed. */
function fixesToEnable(workspace: Workspace, config: KernelConfig, symbol: string): Fix[] {
  const evaluated = config.evaluation ? config : mergedConfig(workspace, [config.own.file.path]);
  return enablingFixes(evaluated?.evaluation ? evaluated.forOwnKernel() : config, symbol);
}
