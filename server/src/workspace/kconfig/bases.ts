/** What a fragment is merged on top of. */
import { basename, dirname, join } from "node:path";
import type { ConfigFile } from "../../kconfig/config/configFile";
import { OPENWRT_LAYER, roleOf } from "../../kconfig/config/kinds";
import { archStatedIn, versionStatedBy } from "../../kconfig/config/origin";
import type { RejectedBase } from "../../kconfig/kernelConfig";
import { sourceArchOf } from "../../kconfig/model/architecture";
import { archVotes } from "../../kconfig/model/archVotes";
import type { Files } from "../../text/files";
import { formatKernelVersion } from "../../text/kernelVersion";
import { listed } from "../../text/units";
import { kernelFor } from "../kernel";
import type { Workspace } from "../workspace";
import { configFileAt, configPathFor } from "./finding";
import { kconfigRootFor, surveyOf } from "./trees";

/** The pick that means "judge this fragment alone". */
export const NO_BASE = "none";

export function baseChoiceKey(path: string): string {
  return `base:${path}`;
}

export interface Bases {
  /** The lowest first. */
  readonly paths: readonly string[];
  /** These are not all the layers, so what none of them states is unknown. */
  readonly isPartial: boolean;
  readonly rejected?: RejectedBase;
}

const NONE: Bases = { paths: [], isPartial: true };

/** The user's pick; the layers that its build system puts under it; or the config in force, if the two agree. */
export function basesOf(workspace: Workspace, fragment: ConfigFile): Bases {
  const { files } = workspace;
  const { path } = fragment.file;
  const whole = (paths: readonly string[]): Bases => ({ paths: paths.filter((one) => one !== path), isPartial: false });
  const picked = workspace.choice(baseChoiceKey(path));
  if (picked === NO_BASE) return NONE;
  if (picked && files.kind(picked) === "file") return whole([files.realPath(picked)]);
  if (OPENWRT_LAYER.test(path)) return openWrtLayers(workspace, path);
  const layers = workspace.settingsFor(path).config ? undefined : (gkiLayers(files, path) ?? yoctoLayers(files, path));
  if (layers) return whole(layers);
  const found = configPathFor(workspace, path);
  const base = found === undefined ? undefined : configFileAt(workspace, found);
  if (!base) return NONE;
  const objection = base === fragment ? undefined : objectionTo(workspace, base, fragment);
  if (objection === undefined) return whole([base.file.path]);
  return objection === "" ? NONE : { ...NONE, rejected: { path: base.file.path, objection } };
}

/** A clause. It is empty while the tree is being read for an answer. */
function objectionTo(workspace: Workspace, base: ConfigFile, fragment: ConfigFile): string | undefined {
  const [baseVersion, ownVersion] = [base, fragment].map(versionStatedBy).map((one) => one && formatKernelVersion(one));
  if (baseVersion && ownVersion && baseVersion !== ownVersion) {
    return `it is for Linux ${baseVersion}, and this file is for ${ownVersion}`;
  }
  const stated = archStatedIn(base);
  const arch = stated === undefined ? kernelFor(workspace, base.file.path).arch : sourceArchOf(stated);
  const root = kconfigRootFor(workspace, base.file.path) ?? kconfigRootFor(workspace, fragment.file.path);
  if (arch === undefined || root === undefined) return undefined;
  const survey = surveyOf(workspace, root);
  if (!survey) return "";
  const votes = archVotes(survey, fragment.lines);
  const most = Math.max(0, ...votes.values());
  // A fragment for every architecture has a few options of each.
  if (4 * (votes.get(arch) ?? 0) >= most) return undefined;
  const likely = [...votes].flatMap(([name, count]) => (count === most ? [name] : []));
  return `it is for ${arch}, and the options in this file belong to ${listed(likely.slice(0, 4))}`;
}

/** The generic file, then the target's, then the subtarget's. Only the topmost makes a whole config. */
function openWrtLayers({ files }: Workspace, path: string): Bases {
  const [, top = "", target = "", subtarget] = OPENWRT_LAYER.exec(path) ?? [];
  if (target === "generic") return NONE;
  const layerNames = (folder: string): string[] =>
    files.list(folder).flatMap(({ name }) => (/^config-(?:\d|default)/.test(name) ? [name] : []));
  const patchver = /^KERNEL_PATCHVER\s*:?=\s*([\d.]+)/m.exec(
    files.read(join(top, target, "Makefile"))?.text ?? "",
  )?.[1];
  const name = basename(path) === "config-default" && patchver ? `config-${patchver}` : basename(path);
  const layerIn = (folder: string): string[] => {
    const found = [name, "config-default"].find((one) => layerNames(folder).includes(one));
    return found === undefined ? [] : [files.realPath(join(folder, found))];
  };
  const generic = layerIn(join(top, "generic"));
  const hasLayersAbove =
    subtarget === undefined &&
    files.list(dirname(path)).some((entry) => layerNames(join(dirname(path), entry.name)).length > 0);
  return {
    paths: [...generic, ...(subtarget === undefined ? [] : layerIn(join(top, target)))],
    isPartial: generic.length === 0 || hasLayersAbove,
  };
}

/** In an Android kernel, `gki_defconfig`, and for a variant such as `soc_consolidate.config` also `soc_GKI.config`. */
function gkiLayers(files: Files, path: string): string[] | undefined {
  const [, configs, rest = ""] = /^(.*[/\\]arch[/\\]\w+[/\\]configs)[/\\](.*)$/.exec(path) ?? [];
  if (configs === undefined || !/gki|\.fragment$|^vendor[/\\]/i.test(rest)) return undefined;
  const soc = /^(.+)_[a-z]+\.config$/i.exec(basename(path))?.[1];
  const candidates = [join(configs, "gki_defconfig"), join(configs, "vendor", `${soc ?? ""}_GKI.config`)];
  const found = candidates.filter((one) => files.kind(one) === "file");
  return found[0] === candidates[0] ? found : undefined;
}

/** In a recipe's folder, the `defconfig` there and the other `.cfg` files beside it. */
function yoctoLayers(files: Files, path: string): string[] | undefined {
  const folder = dirname(path);
  const defconfig = path.endsWith(".cfg") ? files.read(join(folder, "defconfig")) : undefined;
  if (!defconfig || !roleOf(defconfig)) return undefined;
  const siblings = files
    .list(folder)
    .flatMap(({ name }) => (name.endsWith(".cfg") ? (files.read(join(folder, name)) ?? []) : []));
  return [defconfig, ...siblings.filter((file) => roleOf(file))].map((file) => file.path);
}
