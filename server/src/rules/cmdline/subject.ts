import type { ParameterFacts } from "../../kerneldocs/parameters/parameter";
import { type Governors, judgeValue } from "../../kerneldocs/valueType";
import { presenceOn } from "../../profile/profile";
import { type BootParameter, type CommandLine, lastParameter } from "../../runtime/cmdline/commandLine";
import type { KernelVersion } from "../../text/kernelVersion";
import type { Span } from "../../text/source";
import type { Fix } from "../rule";

export interface CommandLineSubject {
  readonly line: CommandLine;
  /** The power parameters of every kernel, by name. */
  readonly facts: ReadonlyMap<string, ParameterFacts>;
  readonly version: KernelVersion;
  /** Otherwise `version` is only the default. */
  readonly isVersionKnown: boolean;
  readonly arch: string | undefined;
  /** Whether the tree's kernel-parameters.txt has the name. */
  readonly isDocumented: (name: string) => boolean;
  readonly treeHasGovernor: (governors: Governors, name: string) => boolean;
}

/** The power parameters that the kernel has, and whose text is fully known. PowerPC has an `idle=` of its own. */
export function checkedParameters({
  line,
  facts,
  arch,
  version,
}: CommandLineSubject): [BootParameter, ParameterFacts][] {
  return line.parameters.flatMap((parameter) => {
    const known = parameter.isKnown ? facts.get(parameter.name) : undefined;
    return known && presenceOn(version, known) === "present" && !(arch === "powerpc" && known.name === "idle")
      ? [[parameter, known]]
      : [];
  });
}

/** The parameter in force, if its value matches. */
export function given(line: CommandLine, name: string, value = /^/): BootParameter | undefined {
  const parameter = lastParameter(line, name);
  return parameter?.isKnown && value.test(parameter.value ?? "") ? parameter : undefined;
}

export function integerOf(parameter: BootParameter | undefined): number | undefined {
  const verdict = judgeValue({ number: { syntax: "prefixed" } }, parameter?.value ?? "");
  return verdict.kind === "fine" ? verdict.number : undefined;
}

export function replacing(span: Span | undefined, text: string | undefined): () => Fix[] {
  return () => (span && text !== undefined ? [{ title: `Change to ${text}`, edits: [{ span, text }] }] : []);
}
