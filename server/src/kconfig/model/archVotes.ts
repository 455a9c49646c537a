import type { ConfigLine } from "../config/configFile";
import { conjunctsOf, type Expression } from "../syntax/expression";
import type { TreeSurvey } from "./survey";

/** For options whose dependency on the architecture is on a menu around them. */
const BY_PREFIX: Readonly<Record<string, readonly string[]>> = {
  ARM: ["arm", "arm64"],
  X86: ["x86"],
  PPC: ["powerpc"],
  RISCV: ["riscv"],
  MIPS: ["mips"],
};

/** Most architectures source the power menus themselves, so an option that many define says nothing. */
const MAX_HOMES = 4;

/** For each architecture, how many lines turn on an option that it has and others cannot have. */
export function archVotes(survey: TreeSurvey, lines: readonly ConfigLine[]): Map<string, number> {
  const votes = new Map<string, number>();
  for (const { name, text } of lines) {
    if (text === "n") continue;
    const clues = [definersOf(survey, name), neededBy(survey, name), BY_PREFIX[name.split("_")[0] ?? ""]];
    for (const arch of new Set(clues.find((homes) => homes !== undefined))) votes.set(arch, (votes.get(arch) ?? 0) + 1);
  }
  return votes;
}

/** Nothing if many architectures define it, or none does. */
function definersOf({ definitions }: TreeSurvey, name: string): string[] | undefined {
  const arches = [...new Set(definitions.get(name)?.map(({ arch }) => arch))];
  return arches.length > 0 && arches.length <= MAX_HOMES && arches.every((arch) => arch !== undefined)
    ? arches
    : undefined;
}

/** From a dependency such as `ARCH_QCOM || COMPILE_TEST`. */
function neededBy(survey: TreeSurvey, name: string): string[] | undefined {
  const homesOf = (expression: Expression): string[] | undefined => {
    if (expression.kind === "symbol")
      return expression.name === "COMPILE_TEST" ? [] : definersOf(survey, expression.name);
    if (expression.kind === "and") return conjunctsOf(expression).map(homesOf).find(Boolean);
    const homes = expression.kind === "or" ? expression.terms.map(homesOf) : [undefined];
    return homes.every((one) => one !== undefined) ? homes.flat() : undefined;
  };
  const [only, ...others] = survey.definitions.get(name) ?? [];
  return others.length > 0 ? undefined : only?.entry.dependsOn.map(homesOf).find((homes) => homes?.length);
}
