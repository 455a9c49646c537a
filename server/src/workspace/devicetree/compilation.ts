import { decompile } from "../../devicetree/blob";
import { compile, type CompiledTree } from "../../devicetree/compile";
import { bytesHeldBy } from "../../devicetree/preprocess/savedReading";
import { isBlob } from "../../devicetree/sniff";
import type { CompileCache, Input } from "../../devicetree/translation";
import { Refusal } from "../../text/problem";
import { SourceFile } from "../../text/source";
import { RecentMap } from "../recentMap";
import type { Derivation, Workspace } from "../workspace";
import { includeSearchFor } from "./includePaths";

/** A board, then the overlays to apply to it. Real paths. */
export type Stack = readonly [string, ...string[]];

/** Nothing if a file cannot be read. Refuses a blob that is truncated or damaged. */
export function compiledStack(workspace: Workspace, stack: Stack): CompiledTree | undefined {
  return workspace.get(trees, stack.join("\0"));
}

export function isFragmentPath(path: string): boolean {
  return /\.dtsi$/i.test(path);
}

/** Room for the files of a dozen large SoCs. */
const CACHED_BYTES = 24 * 2 ** 20;
/** A large SoC takes three or four. */
const CHECKPOINTS = 16;

/** It reads nothing, so it lasts as long as the workspace. Each entry is checked when it is used. */
const compileCache: Derivation<CompileCache> = {
  keep: 1,
  compute: () => ({
    readings: new RecentMap(CACHED_BYTES, bytesHeldBy),
    parses: new WeakMap(),
    checkpoints: new RecentMap(CHECKPOINTS),
  }),
};

const trees: Derivation<CompiledTree | undefined> = {
  keep: 6,
  compute: (workspace, key) => compileAfresh(workspace, key.split("\0")),
};

/** The result is not kept. */
export function compileAfresh(workspace: Workspace, paths: readonly string[]): CompiledTree | undefined {
  const [first, ...others] = paths.flatMap((path) => inputFor(workspace, path) ?? []);
  if (!first || others.length + 1 < paths.length) return undefined;
  const isFragment = isFragmentPath(first.file.path);
  return compile({ inputs: [first, ...others], isFragment }, workspace.get(compileCache, ""));
}

function inputFor(workspace: Workspace, path: string): Input | undefined {
  const file = workspace.files.read(path);
  if (!file) return undefined;
  const search = includeSearchFor(workspace, file.path);
  if (!isBlob(file)) return { file, search };
  const result = decompile(workspace.files.readBytes(path) ?? new Uint8Array());
  if ("failure" in result) throw new Refusal(`${file.path} ${result.failure}.`);
  return { file: new SourceFile(file.path, result.text), search, isRaw: true };
}
