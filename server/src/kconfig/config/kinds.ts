/** Telling kernel configs, and Kconfig files, from everything else. */
import { basename } from "node:path";
import type { SourceFile } from "../../text/source";
import { headerOf } from "./configFile";

/** A `whole` config and a `defconfig` leave the rest to Kconfig's defaults. A `fragment` leaves it to a base. */
export type ConfigRole = "whole" | "defconfig" | "fragment";

const OTHER_EXTENSION =
  /\.(?:[chs]|cpp|rs|o|py|pl|sh|[cm]?[jt]s|json|ya?ml|toml|xml|md|rst|txt|html|cmake|mk|patch|diff|orig|rej|swp|nix|rb|go|lua|bzl|ac|inc|bb|bbappend|scc)$/i;
const SAMPLE_CHARACTERS = 32_768;
/** Armbian runs `savedefconfig`, and writes the version above the result. */
export const ARMBIAN_HEADING = /^# Armbian defconfig generated with (\d+\.\d+)/;
/** Fedora and RHEL write the architecture alone on the first line. */
export const FEDORA_HEADING = /^# (arm64|arm|x86_64|i386|powerpc|s390|riscv|loongarch)\r?\n(?:# )?CONFIG_/;
/** `target/linux/TARGET[/SUBTARGET]/config-6.12`. */
export const OPENWRT_LAYER =
  /^(.*[/\\]target[/\\]linux)[/\\]([^/\\]+)(?:[/\\]([^/\\]+))?[/\\]config-(\d+\.\d+|default)$/;
/** A config for a whole kernel sets most of these. A fragment has no reason to. */
const BASICS =
  /^CONFIG_(?:SYSVIPC|BLK_DEV_INITRD|EXPERT|MODULES|NET|INET|UNIX|PACKET|DEVTMPFS|DEVTMPFS_MOUNT|TMPFS)=y/gm;
/** In characters. A longer file that has the basics is for a whole kernel, whatever its name. */
const LARGEST_FRAGMENT = 16_000;
const NAMED_AS_FRAGMENT =
  /frag[^/\\]*$|\.(?:cfg|kunitconfig)$|android-[^/\\]*$|[/\\](?:kernel|arch[/\\]\w+)[/\\]configs[/\\]/;

export function isKconfigPath(path: string): boolean {
  const name = basename(path);
  return /^Kconfig(?:[.-][\w.+-]+)?$|\.[kK]config$/.test(name) && !OTHER_EXTENSION.test(name);
}

/** What the name alone suggests. */
export function roleOfPath(path: string): ConfigRole | undefined {
  const name = basename(path).replace(/\.gz$/, "");
  if (isKconfigPath(path) || OTHER_EXTENSION.test(name)) return undefined;
  if (/^(?:.*[_.-])?defconfig(?:[._-].*)?$/.test(name)) return "defconfig";
  // OpenWrt's list of patterns.
  if (name === "config-filter") return undefined;
  if (/^\.config(?:[._-].*)?$/.test(name) || basename(path) === "config.gz") return "whole";
  return /\.(?:config|cfg|fragment|kunitconfig)$|^config(?:[.-].*)?$/.test(name) ? "fragment" : undefined;
}

/** Nothing if the file is not a config in the kernel's format. Reads only its start. */
export function roleOf({ path, text }: SourceFile): ConfigRole | undefined {
  const byName = roleOfPath(path);
  // The build's auto.conf has the same header, but another format.
  if (
    text.startsWith("#") &&
    headerOf(text) &&
    !path.endsWith(".conf") &&
    !OTHER_EXTENSION.test(path.replace(/\.txt$/, ""))
  ) {
    return byName === "defconfig" ? byName : "whole";
  }
  if (!byName) return undefined;
  let settings = 0;
  let others = 0;
  for (const line of text.slice(0, SAMPLE_CHARACTERS).split("\n")) {
    if (/^\s*(?:CONFIG_|#\s*CONFIG_\w+ is not set)/.test(line)) settings++;
    else if (/^\s*[^\s#]/.test(line)) others++;
  }
  if (byName !== "fragment") return settings > 0 || others === 0 ? byName : undefined;
  return settings > 0 && settings >= others ? roleOfContent(path, text) : undefined;
}

/** Distributions and build systems name whole configs as the kernel names its fragments. */
function roleOfContent(path: string, text: string): ConfigRole {
  if (ARMBIAN_HEADING.test(text)) return "defconfig";
  if (FEDORA_HEADING.test(text) || /^CONFIG_(?:CC_VERSION_TEXT|GCC_VERSION)=/m.test(text.slice(0, 2048)))
    return "whole";
  if (OPENWRT_LAYER.test(path) || (NAMED_AS_FRAGMENT.test(path) && text.length < LARGEST_FRAGMENT)) return "fragment";
  const hasBasics = (text.match(BASICS)?.length ?? 0) >= 4;
  return hasBasics ? (/^config-\d/.test(basename(path)) ? "whole" : "defconfig") : "fragment";
}
