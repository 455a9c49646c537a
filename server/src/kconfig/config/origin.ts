/** What a config says of the kernel that it is for: in its heading, its name and its place. */
import { basename, dirname } from "node:path";
import { type KernelVersion, parseKernelVersion } from "../../text/kernelVersion";
import type { ConfigFile } from "./configFile";
import { ARMBIAN_HEADING, FEDORA_HEADING, OPENWRT_LAYER } from "./kinds";

/** Each builds a patched kernel. */
export type Distribution = "Armbian" | "Fedora" | "OpenWrt";

/** `config-6.12.0-1-arm64`, `linux-5.10.config`, `linux-yocto-6.6`, `linux-acme_6.1`, `android14-6.1`. */
const VERSION_IN_NAME = /^(?:\.?config|linux|kernel|android)(?:[\w.-]*?[a-z\d])?[-_]([2-7]\.\d{1,2})(?![\da-z])/i;

const ARCH_OPTIONS = {
  ARM64: "arm64",
  ARM: "arm",
  X86: "x86",
  X86_64: "x86",
  X86_32: "x86",
  RISCV: "riscv",
  PPC: "powerpc",
  MIPS: "mips",
  LOONGARCH: "loongarch",
};

const ARCH_WORDS: Readonly<Record<string, string>> = {
  arm64: "aarch64|arm64",
  arm: "arm(?:v[4-7]\\w*|hf|el|32)?",
  x86: "x86(?:[-_]64)?|amd64|i[3-6]86",
  riscv: "riscv(?:32|64)?",
  powerpc: "(?:ppc|powerpc)(?:64)?(?:le|el)?",
  mips: "mips\\w*",
  loongarch: "loong(?:arch)?64",
  s390: "s390x?",
  sparc: "sparc(?:64)?",
  sh: "sh4(?:eb)?",
  m68k: "m68k",
  xtensa: "xtensa",
  microblaze: "microblaze(?:el|be)?",
  openrisc: "or1k|openrisc",
};

export function distributionOf({ file: { path, text } }: ConfigFile): Distribution | undefined {
  if (ARMBIAN_HEADING.test(text) || /[/\\]config[/\\]kernel[/\\]linux-[^/\\]+\.config$/.test(path)) return "Armbian";
  if (FEDORA_HEADING.test(text)) return "Fedora";
  return OPENWRT_LAYER.test(path) ? "OpenWrt" : undefined;
}

/** From its heading or its name. A fragment also takes it from its folder, as Yocto and Android keep them. */
export function versionStatedBy({ header, file: { path, text } }: ConfigFile): KernelVersion | undefined {
  const names = [
    basename(path),
    ...(/\.(?:cfg|config|fragment)$|defconfig$/.test(path) ? [basename(dirname(path))] : []),
  ];
  const named = names.map((name) => VERSION_IN_NAME.exec(name)?.[1]).find(Boolean);
  return parseKernelVersion(header?.release ?? ARMBIAN_HEADING.exec(text)?.[1] ?? named ?? "");
}

/** From its heading, or from an option that names the architecture outright. */
export function archStatedIn({ header, byName, file }: ConfigFile): string | undefined {
  return (
    header?.arch ??
    FEDORA_HEADING.exec(file.text)?.[1] ??
    Object.entries(ARCH_OPTIONS).find(([name]) => byName.get(name)?.text === "y")?.[1]
  );
}

/** From a word in its name or its folder's, such as `qemu/aarch64-virt/linux.config`. Its options come first. */
export function archOfPlace(path: string): string | undefined {
  for (const name of [basename(path), basename(dirname(path))]) {
    const found = Object.entries(ARCH_WORDS).find(([, words]) =>
      new RegExp(`(?:^|[-_.])(?:${words})(?:$|[-_.])`).test(name),
    );
    if (found) return found[0];
  }
  return undefined;
}
