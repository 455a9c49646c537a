/** The kernel's own `conf`, run with the environment that make gives it. Its results are cached between runs. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { cacheFolder, type KernelTree } from "../support/trees";

/**
 * Nearly all of a run of `conf` goes on its toolchain probes and on parsing. Preloaded, this runs each probe only once
 * (for each architecture, if it is a script of the tree), and forks `conf` for each numbered folder at the moment when it has parsed Kconfig and opens its input.
 */
const SHORTCUTS = String.raw`
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
FILE *popen(const char *command, const char *mode) {
  unsigned long long hash = 5381;
  char path[4096];
  for (const char *c = command; *c; c++) hash = hash * 1099511628211ULL + *c;
  int seesArch = strstr(command, getenv("srctree")) || strstr(command, "ARCH");
  snprintf(path, sizeof path, "%s/%s-%llx", getenv("PROBE_CACHE"), seesArch ? getenv("ARCH") : "any", hash);
  if (access(path, R_OK) != 0) {
    unsetenv("LD_PRELOAD");
    setenv("PROBE", command, 1);
    setenv("ANSWER", path, 1);
    system("/bin/sh -c \"$PROBE\" >\"$ANSWER.$$\"; mv \"$ANSWER.$$\" \"$ANSWER\"");
  }
  return fopen(path, mode);
}
int pclose(FILE *answer) { return fclose(answer); }
FILE *fopen(const char *path, const char *mode) {
  static int isChild;
  if (!isChild && strcmp(path, "input") == 0) {
    for (int run = 0; !isChild; run++) {
      char folder[16];
      sprintf(folder, "%d", run);
      if (access(folder, F_OK) != 0) exit(0);
      isChild = fork() == 0;
      if (isChild) chdir(folder); else wait(NULL);
    }
  }
  return ((FILE *(*)(const char *, const char *))dlsym(RTLD_NEXT, "fopen"))(path, mode);
}
`;

export type ConfMode =
  "defconfig" | "olddefconfig" | "savedefconfig" | "allnoconfig" | "allyesconfig" | "allmodconfig" | "randconfig";

export interface ConfRun {
  mode: ConfMode;
  /** For the `all…` modes and `randconfig`, what is to be kept. */
  input?: string;
  seed?: number;
  /** Another top Kconfig file than the tree's, as text. */
  kconfig?: string;
}

const digest = (value: unknown) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);

export class Conf {
  private readonly folder: string;
  private readonly environments = new Map<string, NodeJS.ProcessEnv>();

  constructor(readonly tree: KernelTree) {
    const tools = spawnSync("sh", ["-c", "gcc --version; ld --version; rustc --version; pahole --version; bindgen -V"]);
    const identity = [tree.root, readFileSync(join(tree.root, "Makefile"), "utf8"), String(tools.stdout)];
    this.folder = join(cacheFolder, "kwatt-tests", "conf", digest(identity));
    for (const name of ["results", "probes"]) mkdirSync(join(this.folder, name), { recursive: true });
  }

  /** The `.config` that it writes, or nothing if it refuses to configure. */
  run(arch: string, run: ConfRun): string | undefined {
    return this.runEach(arch, run, [run.input ?? ""])[0];
  }

  write(arch: string, run: ConfRun): string {
    const config = this.run(arch, run);
    if (config === undefined) throw new Error(`conf --${run.mode} failed for ${arch}.`);
    return config;
  }

  /** Whether it accepts a top Kconfig file, warns, or stops. */
  outcomeOf(kconfig: string): "a" | "w" | "s" {
    const env = this.environmentFor("arm64");
    const cwd = mkdtempSync(join(this.folder, "run-"));
    writeFileSync(join(cwd, "Kconfig"), kconfig);
    const { status, stderr } = spawnSync(this.binary, ["-s", "--allnoconfig", "Kconfig"], { cwd, env });
    rmSync(cwd, { recursive: true });
    return status !== 0 ? "s" : stderr.length > 0 ? "w" : "a";
  }

  /** Much faster than a `run` for each input. */
  runEach(arch: string, { mode, seed, kconfig }: ConfRun, inputs: string[]): (string | undefined)[] {
    const pathOf = (input: string) => join(this.folder, "results", digest([arch, { mode, input, seed, kconfig }]));
    const missing = [...new Set(inputs)].filter((input) => !existsSync(pathOf(input)));
    const configs = missing.length > 0 ? this.runAfresh(arch, { mode, seed, kconfig }, missing) : [];
    for (const [i, config] of configs.entries()) writeFileSync(pathOf(missing[i]), JSON.stringify({ config }));
    return inputs.map((input) => JSON.parse(readFileSync(pathOf(input), "utf8"))?.config);
  }

  private runAfresh(arch: string, { mode, seed, kconfig }: ConfRun, inputs: string[]) {
    const environment = this.environmentFor(arch);
    const cwd = mkdtempSync(join(this.folder, "run-"));
    try {
      if (kconfig !== undefined) writeFileSync(join(cwd, "Kconfig"), kconfig);
      for (const [i, input] of inputs.entries()) {
        // With auto.conf in place, conf does not go on to write a file for every symbol.
        mkdirSync(join(cwd, `${i}/include/config`), { recursive: true });
        writeFileSync(join(cwd, `${i}/include/config/auto.conf`), "");
        writeFileSync(join(cwd, `${i}/input`), input);
      }
      const env = {
        ...environment,
        KCONFIG_CONFIG: mode === "olddefconfig" || mode === "savedefconfig" ? "input" : "output",
        KCONFIG_ALLCONFIG: "input",
        KCONFIG_SEED: seed?.toString(),
        LD_PRELOAD: this.shortcuts(),
        PROBE_CACHE: join(this.folder, "probes"),
      };
      const option = { defconfig: "--defconfig=input", savedefconfig: "--savedefconfig=output" }[mode] ?? `--${mode}`;
      const { status } = spawnSync(this.binary, ["-s", option, "Kconfig"], { cwd, env, stdio: "ignore" });
      if (status === null) throw new Error("conf was interrupted, which must not be remembered as a refusal.");
      return inputs.map((_, i) =>
        status === 0
          ? readFileSync(join(cwd, `${i}`, mode === "olddefconfig" ? "input" : "output"), "utf8")
          : undefined,
      );
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }

  private get binary() {
    return join(this.folder, "build/scripts/kconfig/conf");
  }

  private shortcuts() {
    const path = join(this.folder, `${digest(SHORTCUTS)}.so`);
    if (!existsSync(path)) {
      execFileSync("gcc", ["-w", "-shared", "-fPIC", "-xc", "-", "-o", `${path}.${process.pid}`], { input: SHORTCUTS });
      renameSync(`${path}.${process.pid}`, path);
    }
    return path;
  }

  /** Has make build `conf`, and run it on a Kconfig file that only writes down its environment. */
  private environmentFor(arch: string) {
    const dump = join(this.folder, `environment-${arch}`);
    if (!existsSync(dump)) {
      const kconfig = join(this.folder, `dump-${arch}.${process.pid}`);
      writeFileSync(kconfig, `$(shell,env -0 >${dump}.part; mv ${dump}.part ${dump})\n`);
      const variables = [`O=${join(this.folder, "build")}`, `ARCH=${arch}`, `KBUILD_KCONFIG=${kconfig}`];
      const { PATH, HOME, RUSTUP_HOME } = process.env;
      const options = { env: { PATH, HOME, RUSTUP_HOME }, stdio: "pipe" } as const;
      // Test files run side by side, and share the build folder.
      execFileSync("flock", [this.folder, "make", "-s", "-C", this.tree.root, ...variables, "allnoconfig"], options);
    }
    if (!this.environments.has(arch)) {
      const pairs = readFileSync(dump, "utf8").split("\0").filter(Boolean);
      this.environments.set(arch, Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s))));
    }
    return this.environments.get(arch);
  }
}

/** Each defconfig of the tree, with the architecture that its path names. */
export function defconfigsIn({ root }: KernelTree) {
  return readdirSync(join(root, "arch"))
    .filter((arch) => existsSync(join(root, "arch", arch, "configs")))
    .flatMap((arch) =>
      readdirSync(join(root, "arch", arch, "configs"), { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith("defconfig"))
        .sort()
        .map((name) => ({ arch, name, path: join(root, "arch", arch, "configs", name) })),
    );
}

export function debianConfigs({ configs: folder }: KernelTree) {
  return (existsSync(folder) ? readdirSync(folder) : []).map((name) => ({
    name,
    text: execFileSync("xz", ["-dc", join(folder, name)], { encoding: "utf8" }),
  }));
}

/** Values as written, with "n" for "is not set". */
export function settingsIn(config: string) {
  const lines = config.matchAll(/^(?:CONFIG_(\w+)=(.*)|# CONFIG_(\w+) is not set)$/gm);
  return new Map([...lines].map(([, name, value, unset]) => [name ?? unset, value ?? "n"]));
}

/** The lines that only one side has, or that the two are in another order. */
export function diff(kernel: string, ours: string): string[] {
  if (kernel === ours) return [];
  const [theirs, mine] = [kernel, ours].map((text) => new Set(text.split("\n")));
  const lines = [
    ...[...theirs].filter((line) => !mine.has(line)).map((line) => `- ${line}`),
    ...[...mine].filter((line) => !theirs.has(line)).map((line) => `+ ${line}`),
  ];
  if (lines.length > 0) return lines;
  const oursInOrder = ours.split("\n");
  const at = kernel.split("\n").findIndex((line, i) => line !== oursInOrder[i]);
  return [`line ${at + 1}: - ${kernel.split("\n")[at]} + ${oursInOrder[at]}`];
}
