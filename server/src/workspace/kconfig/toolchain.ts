/** The toolchain that probes ask, chosen as the kernel's top Makefile chooses it. */
import { delimiter, resolve } from "node:path";
import { sourceArchOf } from "../../kconfig/model/architecture";
import { statusOnDisk } from "../disk";

export type Environment = Readonly<Record<string, string | undefined>>;

const CLANG_TARGETS: Environment = {
  arm: "arm-linux-gnueabi",
  arm64: "aarch64-linux-gnu",
  hexagon: "hexagon-linux-musl",
  loongarch: "loongarch64-linux-gnusf",
  m68k: "m68k-linux-gnu",
  mips: "mipsel-linux-gnu",
  powerpc: "powerpc64le-linux-gnu",
  riscv: "riscv64-linux-gnu",
  s390: "s390x-linux-gnu",
  sparc: "sparc64-linux-gnu",
  um: "x86_64-linux-gnu",
  x86: "x86_64-linux-gnu",
};

/** Variables that make itself fills by running a tool. */
export const VERSION_COMMANDS: Environment = {
  CC_VERSION_TEXT: "LC_ALL=C $CC --version | head -n 1 | tr -d '#'",
  RUSTC_VERSION_TEXT: "$RUSTC --version | tr -d '#'",
  PAHOLE_VERSION: "$srctree/scripts/pahole-version.sh $PAHOLE",
};

/** Follows `CROSS_COMPILE`, `LLVM` and `LLVM_IAS` in `inherited`. */
export function toolVariables(arch: string, inherited: Environment): Record<string, string> {
  const { CROSS_COMPILE: prefix = "", LLVM: llvm = "", LLVM_IAS: integratedAssembler } = inherited;
  const ofLlvm = (name: string): string =>
    llvm.endsWith("/") ? llvm + name : llvm.startsWith("-") ? name + llvm : name;
  const tool = (gnu: string, clang: string): string => (llvm === "" ? prefix + gnu : ofLlvm(clang));
  const clangFlags = [
    `--target=${CLANG_TARGETS[sourceArchOf(arch)] ?? ""}`,
    integratedAssembler === "0" ? "-fno-integrated-as" : "-fintegrated-as",
    "-Werror=unknown-warning-option -Werror=ignored-optimization-argument",
    "-Werror=option-ignored -Werror=unused-command-line-argument",
  ];
  return {
    CC: tool("gcc", "clang"),
    LD: tool("ld", "ld.lld"),
    AR: tool("ar", "llvm-ar"),
    NM: tool("nm", "llvm-nm"),
    OBJCOPY: tool("objcopy", "llvm-objcopy"),
    OBJDUMP: tool("objdump", "llvm-objdump"),
    READELF: tool("readelf", "llvm-readelf"),
    CLANG_FLAGS: llvm === "" ? "" : clangFlags.join(" "),
    RUSTC: "rustc",
    BINDGEN: "bindgen",
    PAHOLE: "pahole",
    PYTHON3: "python3",
  };
}

/** Changes when one of the tools is installed, removed or replaced. */
export function toolchainStamp(tools: Environment, searchPath = ""): string {
  const folders = searchPath.split(delimiter).filter(Boolean);
  const stampOf = (tool = ""): string => folders.map((folder) => statusOnDisk(resolve(folder, tool)).stamp).join();
  return Object.values(tools).map(stampOf).join("\n");
}
