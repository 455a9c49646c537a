/** The documentation of the kernel that a file is judged against. */
import { join } from "node:path";
import { type AbiFile, isAbiPath, parseAbiFile } from "../kerneldocs/abi/abiFile";
import { AbiIndex } from "../kerneldocs/abi/abiIndex";
import { ENERGY_MODEL_NAME, ENERGY_MODEL_SOURCES } from "../kerneldocs/api/energyModelApi";
import { type KernelDoc, readKernelDocs } from "../kerneldocs/api/kernelDoc";
import { powerParameters } from "../kerneldocs/parameters/catalogue";
import type { ParameterFacts } from "../kerneldocs/parameters/parameter";
import { ParameterDocs } from "../kerneldocs/parameters/parametersFile";
import type { Passage } from "../kerneldocs/passage";
import { buildCatalogue, type Catalogue } from "../kerneldocs/sysfs/catalogue";
import { GUIDE_PAGES, readGuide } from "../kerneldocs/sysfs/guides";
import { PathTable } from "../kerneldocs/sysfs/pathTable";
import { SysfsDocs } from "../kerneldocs/sysfs/sysfsDocs";
import type { Governors } from "../kerneldocs/valueType";
import type { KernelSource } from "../kerneldocs/wordLists";
import { DEFAULT_VERSION } from "../profile/series";
import { parseKernelVersion } from "../text/kernelVersion";
import { SourceFile, type Span } from "../text/source";
import type { Kernel } from "./kernel";
import type { Derivation, Index, Workspace } from "./workspace";

export interface EnergyModelSources {
  readonly docs: readonly KernelDoc[];
  /** Where each name first stands outside a comment. */
  readonly declared: ReadonlyMap<string, Span>;
}

/** Answers at once: the ABI files join in when they have been read. */
export function sysfsDocsOf(workspace: Workspace, kernel: Kernel): SysfsDocs {
  return workspace.get(sysfsDocs, keyOf(kernel));
}

/** The power parameters by name, with the words that this kernel takes. */
export function powerParametersOf(workspace: Workspace, kernel: Kernel): ReadonlyMap<string, ParameterFacts> {
  return workspace.get(parameterFacts, keyOf(kernel));
}

export function abiIndexOf(workspace: Workspace, root: string): AbiIndex | undefined {
  return workspace.indexed(abiIndexes, root);
}

export function abiFileAt(workspace: Workspace, path: string): AbiFile {
  return workspace.get(abiFiles, path);
}

export function parameterDocsOf(workspace: Workspace, { root }: Kernel): ParameterDocs | undefined {
  return root === undefined ? undefined : workspace.get(parameterDocs, root);
}

export function energyModelSourcesOf(workspace: Workspace, { root }: Kernel): EnergyModelSources | undefined {
  return root === undefined ? undefined : workspace.get(energyModelSources, root);
}

/** Whether the tree has a governor that mainline lacks. */
export function hasGovernor({ files }: Workspace, { root }: Kernel, governors: Governors, name: string): boolean {
  if (root === undefined || !/^[\w-]{1,32}$/.test(name)) return false;
  return governors.sources.some((source) => files.kind(join(root, source.replace("NAME", name))) === "file");
}

/** A version, a space, and the tree if there is one. */
function keyOf({ version: { major, minor, patch }, root }: Kernel): string {
  return `${major}.${minor}.${patch ?? ""} ${root ?? ""}`;
}

function sourceOf({ files }: Workspace, key: string): KernelSource & { readonly root: string } {
  const root = key.slice(key.indexOf(" ") + 1);
  const read = root === "" ? undefined : (path: string) => files.read(join(root, path))?.text;
  return { version: parseKernelVersion(key) ?? DEFAULT_VERSION, root, read };
}

const parameterFacts: Derivation<ReadonlyMap<string, ParameterFacts>> = {
  keep: 8,
  compute: (workspace, key) => new Map(powerParameters(sourceOf(workspace, key)).map((facts) => [facts.name, facts])),
};

const sysfsDocs: Derivation<SysfsDocs> = {
  keep: 8,
  compute(workspace, key) {
    const { version, root } = sourceOf(workspace, key);
    const catalogue = workspace.get(catalogues, key);
    if (root === "") return new SysfsDocs(version, catalogue, undefined, undefined);
    return new SysfsDocs(version, catalogue, workspace.get(guides, root), abiIndexOf(workspace, root));
  },
};

const catalogues: Derivation<Catalogue> = {
  keep: 8,
  compute: (workspace, key) => buildCatalogue(sourceOf(workspace, key)),
};

const guides: Derivation<PathTable<Passage>> = {
  keep: 4,
  compute({ files }, root) {
    const table = new PathTable<Passage>();
    for (const page of GUIDE_PAGES) {
      const file = files.read(join(root, "Documentation/admin-guide/pm", page));
      for (const { path, passage } of file ? readGuide(page, file) : []) table.add(path, passage);
    }
    return table;
  },
};

const abiFiles: Derivation<AbiFile> = {
  keep: 2048,
  compute: ({ files }, path) => parseAbiFile(files.read(path) ?? new SourceFile(path, "")),
};

const abiIndexes: Index<AbiIndex> = {
  title: "Reading Documentation/ABI",
  keep: 2,
  *compute(workspace, root) {
    const found = ["stable", "testing", "obsolete", "removed"].flatMap((level) => {
      const folder = join(root, "Documentation/ABI", level);
      return workspace.files.list(folder).map(({ name }) => ({ level, path: join(folder, name) }));
    });
    const index = new AbiIndex();
    for (const [done, { level, path }] of found.entries()) {
      if (isAbiPath(path)) index.add(abiFileAt(workspace, path), level);
      yield done / found.length;
    }
    return index;
  },
};

const parameterDocs: Derivation<ParameterDocs | undefined> = {
  keep: 2,
  compute({ files }, root) {
    const file = files.read(join(root, "Documentation/admin-guide/kernel-parameters.txt"));
    return file && new ParameterDocs(file);
  },
};

const energyModelSources: Derivation<EnergyModelSources | undefined> = {
  keep: 2,
  compute({ files }, root) {
    const read = (names: readonly string[]): SourceFile[] =>
      names.flatMap((name) => files.read(join(root, name)) ?? []);
    const headers = read(["include/linux/energy_model.h", "include/linux/pm_opp.h"]);
    if (headers.length === 0) return undefined;
    const declared = new Map<string, Span>();
    const nameOrComment = new RegExp(String.raw`/\*[^]*?(?:\*/|$)|(${ENERGY_MODEL_NAME.source})`, "g");
    for (const header of headers) {
      for (const { index, 1: name } of header.text.matchAll(nameOrComment)) {
        if (name !== undefined && !declared.has(name)) declared.set(name, header.span(index, index + name.length));
      }
    }
    const docs = read(ENERGY_MODEL_SOURCES).flatMap(readKernelDocs);
    return { docs: docs.filter(({ name }) => ENERGY_MODEL_NAME.test(name)), declared };
  },
};
