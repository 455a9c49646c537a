/** From a power-related `compatible` to the drivers and bindings in a kernel tree that name it. */
import { join } from "node:path";
import {
  compatiblesInDriver,
  compatiblesInSchema,
  compatiblesInTextBinding,
  type Mention,
} from "../kerneldocs/bindings/mentions";
import type { Job } from "../text/job";
import type { Span } from "../text/source";
import type { Index, Workspace } from "./workspace";

export const BINDINGS_FOLDER = "Documentation/devicetree/bindings";

const DRIVER_FOLDERS = [
  ...["cpufreq", "cpuidle", "opp", "devfreq", "thermal", "pmdomain", "base/power", "powercap", "power", "regulator"],
  ...["firmware", "soc", "hwmon", "gpu/drm/panfrost", "gpu/drm/panthor", "gpu/drm/lima"],
].map((folder) => `drivers/${folder}`);
const BINDING_FOLDERS = [
  ...["cpufreq", "cpu", "dvfs", "opp", "devfreq", "thermal", "power", "regulator"],
  ...["firmware", "soc", "hwmon", "gpu", "arm/psci.yaml", "arm/cpus.yaml", "arm/msm", "riscv/cpus.yaml"],
].map((folder) => `${BINDINGS_FOLDER}/${folder}`);

/**
 * Where drivers name the compatible, in match tables or tests; cpufreq, cpuidle and thermal come first. Nothing while
 * the index is being built.
 */
export function driversOf(workspace: Workspace, root: string, compatible: string): Span[] | undefined {
  return lookUp(workspace, workspace.indexed(drivers, root), compatible);
}

/** Where bindings name the compatible, schemas before plain text. Nothing while the index is being built. */
export function bindingsOf(workspace: Workspace, root: string, compatible: string): Span[] | undefined {
  const isText = ({ file }: Span): number => Number(file.path.endsWith(".txt"));
  return lookUp(workspace, workspace.indexed(bindings, root), compatible)?.sort((a, b) => isText(a) - isText(b));
}

/** For each compatible in lower case, its first offset in each file. */
type Places = Map<string, Map<string, number>>;
type Scanner = (text: string) => Mention[];

const drivers: Index<Places> = {
  title: "Finding power-management drivers",
  keep: 2,
  compute: (workspace, root) => scanFolders(workspace, root, DRIVER_FOLDERS, { ".c": compatiblesInDriver }),
};

const bindings: Index<Places> = {
  title: "Finding power-management bindings",
  keep: 2,
  compute: (workspace, root) =>
    scanFolders(workspace, root, BINDING_FOLDERS, { ".yaml": compatiblesInSchema, ".txt": compatiblesInTextBinding }),
};

function* scanFolders(
  workspace: Workspace,
  root: string,
  folders: readonly string[],
  scannerBySuffix: Readonly<Record<string, Scanner>>,
): Job<Places> {
  const places: Places = new Map();
  for (const [done, folder] of folders.entries()) {
    for (const path of filesUnder(workspace, join(root, folder))) {
      const scanner = scannerBySuffix[path.slice(path.lastIndexOf("."))];
      for (const { compatible, offset } of scanner?.(workspace.files.scan(path) ?? "") ?? []) {
        // A copy, because a slice would keep the whole file's text alive.
        const key = Buffer.from(compatible.toLowerCase()).toString();
        const offsets = places.get(key) ?? new Map<string, number>();
        if (!offsets.has(path)) places.set(key, offsets.set(path, offset));
      }
      yield done / folders.length;
    }
  }
  return places;
}

function* filesUnder(workspace: Workspace, path: string): Generator<string> {
  if (workspace.files.kind(path) === "file") yield path;
  for (const { name, kind, isLink } of workspace.files.list(path)) {
    if (kind === "file") yield join(path, name);
    else if (!isLink) yield* filesUnder(workspace, join(path, name));
  }
}

function lookUp(workspace: Workspace, places: Places | undefined, compatible: string): Span[] | undefined {
  if (!places) return undefined;
  return [...(places.get(compatible.toLowerCase()) ?? [])].flatMap(([path, offset]) => {
    const file = workspace.files.read(path);
    if (!file) return [];
    // The file may have been edited since it was scanned.
    const start = file.text.startsWith(compatible, offset) ? offset : file.text.indexOf(compatible);
    return start < 0 ? [] : [file.span(start, start + compatible.length)];
  });
}
