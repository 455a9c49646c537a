import { dirname, join, resolve } from "node:path";
import type { Files } from "../text/files";
import type { SourceFile } from "../text/source";

export interface IncludeRequest {
  /** `#include "name"`, `#include <name>`, or dtc's own `/include/ "name"` and `/incbin/`. */
  readonly form: "quoted" | "angled" | "dtc";
  readonly name: string;
  /** The path of the file that asks. */
  readonly includer: string;
}

/** How the message starts for a file that is absent, as against one that cannot be read. */
export const NOT_FOUND = "Cannot find";

/** What Git leaves in place of a symbolic link where links are not to be had, as on Windows. */
const LINK_AS_TEXT = /^\.\.?\/[\w./+,-]{1,250}$/;

/** Finds included files as the kernel's build does for one board. */
export class IncludeSearch {
  constructor(
    readonly files: Files,
    private readonly boardDirectory: string,
    private readonly directories: readonly string[],
    /** The last resort, for a board that its build system moves beside the files that it includes. */
    private readonly elsewhere: (name: string) => string | undefined,
  ) {}

  find(request: IncludeRequest): SourceFile | undefined {
    const path = this.pathOf(request);
    const file = path === undefined ? undefined : this.files.read(path);
    const target = file && linkTarget(file);
    return (target === undefined ? undefined : this.files.read(target)) ?? file;
  }

  /** The first candidate that exists, readable or not. */
  pathOf({ form, name, includer }: IncludeRequest): string | undefined {
    const nearby = form === "angled" ? [] : [dirname(includer), ...(form === "dtc" ? [this.boardDirectory] : [])];
    for (const directory of nearby) {
      const path = resolve(directory, name);
      if (this.files.kind(path) === "file") return path;
    }
    for (const directory of this.directories) {
      const path = resolve(directory, name);
      if (this.files.kind(path) === "file") return path;
      const linked = this.throughLinkAsText(directory, name);
      if (linked !== undefined) return linked;
    }
    return this.elsewhere(name);
  }

  whyNotFound(request: IncludeRequest): string {
    const { name } = request;
    const path = this.pathOf(request);
    if (path !== undefined) return `${name} ${this.files.whyUnreadable(path)}, so it cannot be included.`;
    return `${NOT_FOUND} ${name}, so what it defines is missing. Check its name, or add its folder to kwatt.includePaths (-I).`;
  }

  private throughLinkAsText(directory: string, name: string): string | undefined {
    const slash = name.indexOf("/");
    const prefix = join(directory, name.slice(0, Math.max(slash, 0)));
    const link = slash > 0 && this.files.kind(prefix) === "file" ? this.files.read(prefix) : undefined;
    const target = link && linkTarget(link);
    const path = target === undefined ? undefined : join(target, name.slice(slash));
    return path !== undefined && this.files.kind(path) === "file" ? path : undefined;
  }
}

function linkTarget({ path, text }: SourceFile): string | undefined {
  return text.length < 256 && LINK_AS_TEXT.test(text.trim()) ? resolve(dirname(path), text.trim()) : undefined;
}
