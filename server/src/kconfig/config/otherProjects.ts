/** Other projects write configs in the kernel's format. */
import type { SourceFile } from "../../text/source";
import { headerOf } from "./configFile";
import { OPENWRT_LAYER } from "./kinds";

interface Project {
  readonly name: string;
  /** In the name of the file, or of a folder just above it. */
  readonly place?: RegExp;
  /** Lines with options that no Linux has. */
  readonly options?: RegExp;
}

const ANOTHER = "another project";

const PROJECTS: readonly Project[] = [
  { name: "Buildroot", options: /^BR2_\w+=/gm },
  {
    name: "U-Boot",
    place: /(?:^|[^a-z])u-?boot/i,
    options:
      /^(?:# )?CONFIG_(?:CMD_|[ST]PL[_=]|BOOTDELAY|BOOTCOMMAND|BOOTSTD|ENV_|TEXT_BASE|DEFAULT_DEVICE_TREE|OF_CONTROL|FIT[= ]|SYS_(?:MALLOC|LOAD|PROMPT|TEXT|BOOTM))/gm,
  },
  { name: "BusyBox", place: /busybox/i, options: /^(?:# )?CONFIG_(?:FEATURE_|ASH[_= ]|HUSH[_= ]|BUSYBOX)/gm },
  { name: "OpenWrt's build system", options: /^(?:# )?CONFIG_(?:PACKAGE_|TARGET_[a-z])/gm },
  { name: ANOTHER, place: /barebox|uclibc|swupdate|at91bootstrap|coreboot|toybox|nuttx|^crust$/i },
];

/** Their names, as `otherProjectOf` gives them. */
export const CONFIG_PROJECTS = PROJECTS.map(({ name }) => name);

const FOLDERS_ASKED = 4;
const SAMPLE_CHARACTERS = 32_768;

/** Whose config it is, if its options, its place or its heading show that it is not Linux's. */
export function otherProjectOf({ path, text }: SourceFile): string | undefined {
  if (headerOf(text) || OPENWRT_LAYER.test(path) || /[/\\]arch[/\\]\w+[/\\]configs[/\\]/.test(path)) return undefined;
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const lineCount = sample.match(/^(?:# CONFIG_|\w)/gm)?.length ?? 0;
  // A vendor's kernel may have an odd option of such a name.
  const byOptions = PROJECTS.find(({ options }) => options && 20 * (sample.match(options)?.length ?? 0) > lineCount);
  const names = path
    .split(/[/\\]/)
    .reverse()
    .slice(0, FOLDERS_ASKED + 1);
  const nearest = names.find((name) => /linux|kernel/i.test(name) || PROJECTS.some(({ place }) => place?.test(name)));
  const isLinux = nearest === undefined || (nearest === names[0] && /^(?:linux|kernel)/i.test(nearest));
  const byPlace = isLinux ? undefined : PROJECTS.find(({ place }) => place?.test(nearest));
  const isSigned = /^# Automatically generated .*\r?\n# (?!Linux|Main menu|Kernel)\S/m.test(sample.slice(0, 512));
  return (byOptions ?? byPlace)?.name ?? (isSigned ? ANOTHER : undefined);
}
