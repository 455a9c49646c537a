import { ruleGroups } from "../rules/catalogue";
import { parseKernelVersion } from "../text/kernelVersion";
import { nearestName } from "../text/nearest";
import { Refusal } from "../text/problem";
import { archNamed, kernelFor, versionOfTree } from "../workspace/kernel";
import type { Settings } from "../workspace/settings";
import type { Workspace } from "../workspace/workspace";
import { checkedAssumption } from "./whatIf/assumptions";

export interface CheckedSettings {
  /** Without the mistakes, so that none of them can turn a check off. */
  readonly settings: Settings;
  /** A sentence or two for each, naming the setting. */
  readonly mistakes: readonly string[];
}

/** Checks what the user has set against the disk and the kernel. */
export class SettingChecks {
  constructor(private readonly workspace: Workspace) {}

  /** An editor's settings. A mistake costs only its own setting. */
  ofFolder(given: Settings, folder: string): CheckedSettings {
    return checkSettings(this.workspace, given, folder);
  }

  /** The options of a command that runs in `directory`. Throws a `Refusal` for the first mistake. */
  ofCommand(given: Settings, directory: string): Settings {
    const { workspace } = this;
    const { kernelRoot, kernelVersion, arch, assume, rules = {} } = given;
    if (kernelRoot !== undefined && !versionOfTree(workspace, kernelRoot)) {
      throw new Refusal(`${kernelRoot} is not the top of a kernel tree: it needs arch/, kernel/ and a Makefile.`);
    }
    if (kernelVersion !== undefined && !parseKernelVersion(kernelVersion)) {
      throw new Refusal(`--kernel-version takes a version such as 6.12, not "${kernelVersion}".`);
    }
    if (arch !== undefined && !archNamed(workspace, arch, kernelRoot ?? kernelFor(workspace, directory).root)) {
      throw new Refusal(`Linux has no architecture "${arch}". --arch takes a name such as arm64, arm or x86.`);
    }
    const [mistake] = Object.keys(rules).flatMap((code) => whyNoRule(code) ?? []);
    if (mistake !== undefined) throw new Refusal(mistake);
    return { ...given, assume: assume?.map(checkedAssumption) };
  }
}

function checkSettings(workspace: Workspace, given: Settings, folder: string): CheckedSettings {
  const { files } = workspace;
  const mistakes: string[] = [];
  const unless = (name: string, value: string | undefined, why: (value: string) => string | undefined) => {
    const reason = value === undefined ? undefined : why(value);
    if (reason === undefined) return value;
    mistakes.push(`The setting kwatt.${name} is ignored: ${reason}`);
    return undefined;
  };
  const each = (name: string, values: readonly string[] | undefined, why: (value: string) => string | undefined) =>
    values?.filter((value) => unless(name, value, why) !== undefined);
  const notAFile = (path: string): string | undefined =>
    files.kind(path) === "file" ? undefined : `${path} ${files.whyUnreadable(path)}.`;
  const notAFolder = (path: string): string | undefined => {
    const kind = files.kind(path);
    return kind === "directory" ? undefined : `${path} ${kind ? "is not a folder" : "does not exist"}.`;
  };
  const notATree = (path: string): string | undefined =>
    versionOfTree(workspace, files.realPath(path))
      ? undefined
      : `${path} is not the top of a kernel tree, which has arch/, kernel/ and a Makefile.`;

  const kernelRoot = unless("kernelRoot", given.kernelRoot, (path) => notAFolder(path) ?? notATree(path));
  const settings: Settings = {
    ...given,
    kernelRoot,
    kernelVersion: unless("kernelVersion", given.kernelVersion, (text) =>
      parseKernelVersion(text) ? undefined : `"${text}" is not a version such as 6.12.`,
    ),
    arch: unless("arch", given.arch, (name) =>
      archNamed(workspace, name, kernelRoot ?? kernelFor(workspace, files.realPath(folder)).root)
        ? undefined
        : `Linux has no architecture "${name}". Use a name such as arm64, arm or x86.`,
    ),
    board: unless("board", given.board, notAFile),
    config: unless("config", given.config, notAFile),
    capture: unless("capture", given.capture, notAFile),
    assume: each("assume", given.assume, whyNoAssumption),
  };
  // A build may yet make the folder, and until then it does no harm.
  each("includePaths", given.includePaths, notAFolder);
  for (const code of Object.keys(given.rules ?? {})) unless(`rules.${code}`, code, whyNoRule);
  return { settings, mistakes };
}

/** Nothing if a rule has this code. */
function whyNoRule(code: string): string | undefined {
  const codes = ruleGroups.flatMap((group) => group.rules.map((rule) => rule.code));
  if (codes.includes(code)) return undefined;
  const near = nearestName(code, codes, 4);
  return `no rule has the code "${code}".${near === undefined ? "" : ` Did you mean ${near}?`}`;
}

function whyNoAssumption(text: string): string | undefined {
  try {
    checkedAssumption(text);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
