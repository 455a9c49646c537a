/** Buildroot keeps kernel configs under `board/`, and names their kernel in its own defconfigs. */
import { dirname, join, relative, sep } from "node:path";
import type { Files } from "../../text/files";
import { type KernelVersion, parseKernelVersion } from "../../text/kernelVersion";
import type { Derivation, Workspace } from "../workspace";

export interface BuildrootUse {
  /** Nothing if it builds a vendor's kernel, or kernels of several versions. */
  readonly version: KernelVersion | undefined;
}

/** Nothing for a file that is not in Buildroot or an external tree of it. */
export function buildrootUseOf(workspace: Workspace, path: string): BuildrootUse | undefined {
  return workspace.get(uses, path);
}

const uses: Derivation<BuildrootUse | undefined> = {
  keep: 4,
  compute({ files }, path) {
    const top = topAbove(files, path);
    if (top === undefined) return undefined;
    const name = relative(top, path).replaceAll(sep, "/");
    const versions = files.list(join(top, "configs")).flatMap((entry) => {
      const text = files.read(join(top, "configs", entry.name))?.text ?? "";
      return text.includes(name) ? [/^BR2_LINUX_KERNEL_CUSTOM_VERSION_VALUE="(\d+\.\d+)/m.exec(text)?.[1] ?? ""] : [];
    });
    return { version: new Set(versions).size === 1 ? parseKernelVersion(versions[0] ?? "") : undefined };
  },
};

function topAbove(files: Files, path: string): string | undefined {
  const top = /^(.*?)[/\\](?:board|support[/\\]testing)[/\\]/.exec(dirname(path) + sep)?.[1];
  const isBuildroot = top !== undefined && files.kind(join(top, "Config.in")) === "file";
  return isBuildroot && files.kind(join(top, "configs")) === "directory" ? top : undefined;
}
