import { join } from "node:path";
import { append } from "../../text/collections";
import type { SourceFile } from "../../text/source";
import type { Entry, KconfigFile } from "../syntax/tree";
import { makeVariables } from "./architecture";
import { type KconfigSources, sourcedPaths, withModernVariables } from "./sources";

export interface SurveyedDefinition {
  readonly file: SourceFile;
  readonly entry: Entry;
  /** The only architecture that reads the file; nothing if all do. */
  readonly arch: string | undefined;
}

/** What a tree's Kconfig files define on any architecture. */
export interface TreeSurvey {
  readonly definitions: ReadonlyMap<string, readonly SurveyedDefinition[]>;
  readonly files: ReadonlyMap<string, { readonly parsed: KconfigFile; readonly arch: string | undefined }>;
}

export function* surveyTree(sources: KconfigSources): Generator<undefined, TreeSurvey, undefined> {
  const definitions = new Map<string, SurveyedDefinition[]>();
  const files = new Map<string, { parsed: KconfigFile; arch: string | undefined }>();
  const common = new Set([join(sources.root, "Kconfig")]);

  /** Visits the paths, which grow as it goes. */
  function* visit(paths: Set<string>, arch: string | undefined): Generator<undefined, void, undefined> {
    for (const path of paths) {
      const parsed = arch !== undefined && common.has(path) ? undefined : sources.parsed(path);
      if (!parsed) continue;
      const { file, entries } = parsed;
      if (!files.has(file.path)) files.set(file.path, { parsed, arch });
      for (const entry of entries) {
        if (entry.kind !== "config" || !entry.name) continue;
        append(definitions, entry.name.name, { file, entry, arch });
      }
      for (const sourced of pathsSourcedBy(sources, parsed, arch)) paths.add(sourced);
      if (files.size % 8 === 0) yield;
    }
  }

  yield* visit(common, undefined);
  const forks = [...files.values()].filter(({ parsed }) => parsed.sources.some(({ path }) => path.name.includes("$")));
  for (const { name: arch, kind } of sources.files.list(join(sources.root, "arch"))) {
    if (kind !== "directory") continue;
    yield* visit(new Set(forks.flatMap(({ parsed }) => pathsSourcedBy(sources, parsed, arch))), arch);
  }
  return { definitions, files };
}

/** The architectures that define the name, where not all do. */
export function architecturesOf(survey: TreeSurvey, name: string): string[] {
  return [...new Set(survey.definitions.get(name)?.flatMap(({ arch }) => arch ?? []))];
}

/** A `source` path with make's variables filled in, and any other left empty. */
export function patternFor(root: string, arch: string, path: string): string {
  const variables = new Map(Object.entries(makeVariables(root, arch, "")));
  return withModernVariables(path).replace(/\$\((\w+)\)/g, (_, name: string) => variables.get(name) ?? "");
}

/** With no `arch`, only the paths that have no variable. */
function pathsSourcedBy(sources: KconfigSources, parsed: KconfigFile, arch: string | undefined): string[] {
  return parsed.sources.flatMap((source) => {
    const { name } = source.path;
    if (!name.includes("$")) return sourcedPaths(sources, parsed.file.path, source, name);
    return arch === undefined
      ? []
      : sourcedPaths(sources, parsed.file.path, source, patternFor(sources.root, arch, name));
  });
}
