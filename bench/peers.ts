/** kwatt beside the tools that people use today, in one run. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { figure, median, mediansInTurns, milliseconds, printTable, repeated } from "./measure";
import { KWATT, kwattServer, type Launch, startServer } from "./server";

const PEER = "devicetree-language-server";
const PEER_VERSION = "0.14.4";
const SCRATCH = resolve(".cache/bench");
const STARTS = 5;
const EDITS = 20;
const COMMANDS = 3;
const TYPING_PAUSE_MS = 100;
const FAULT = "&no_such_label { };";

export async function comparePeers(root: string) {
  const rows = [...(await editorRows(root)), ...(await boardRows(root)), ...(await configRows(root))];
  printTable("Beside other tools", [["Work", "Peer", "Peer's", "kwatt's", "Ratio"], ...rows], 2);
}

function row(work: string, peerName: string, peer: number, kwatt: number, unit = "ms") {
  return [work, peerName, figure(peer, unit), figure(kwatt, unit), `${(peer / kwatt).toFixed(1)}×`];
}

async function editorRows(root: string) {
  const board = join(root, "arch/arm64/boot/dts/qcom/sdm845-db845c.dts");
  const launches = [peerServer(root), kwattServer];
  const rounds = await repeated(STARTS, (run) =>
    repeated(launches.length, (side) => editorSession(launches[side], root, board, run === STARTS - 1 ? EDITS : 0)),
  );
  const [theirStart, ourStart] = launches.map((_, side) => median(rounds.map((round) => round[side].startMs)));
  const [theirs, ours] = rounds.at(-1)!;
  const peer = "The language server";
  return [
    row("Start, open `sdm845-db845c.dts`, first diagnostics", peer, theirStart, ourStart),
    row("The first edit after that", peer, theirs.editsMs[0], ours.editsMs[0]),
    row(`The median of the first ${EDITS} edits`, peer, median(theirs.editsMs), median(ours.editsMs)),
    row("Peak memory for that", peer, theirs.peakMB, ours.peakMB, "MB"),
  ];
}

async function editorSession(launch: Launch, root: string, path: string, editCount: number) {
  const before = performance.now();
  const server = await startServer(launch, root);
  try {
    const document = await server.open(path, "devicetree", FAULT);
    const startMs = performance.now() - before;
    const editsMs = await repeated(editCount, async () => {
      await sleep(TYPING_PAUSE_MS);
      return milliseconds(() => document.toggleFault(FAULT));
    });
    return { startMs, editsMs, peakMB: server.peakMB() };
  } finally {
    await server.stop();
  }
}

function peerServer(root: string): Launch {
  const script = join(SCRATCH, "node_modules", PEER, "dist/server.js");
  if (!existsSync(script)) {
    mkdirSync(SCRATCH, { recursive: true });
    execFileSync("npm", [
      "install",
      "--silent",
      "--ignore-scripts",
      "--no-save",
      "--prefix",
      SCRATCH,
      `${PEER}@${PEER_VERSION}`,
    ]);
  }
  const devicetree = {
    cwd: root,
    defaultIncludePaths: [join(root, "include")],
    defaultBindingType: "DevicetreeOrg",
    contexts: [],
  };
  return { args: [script, "--stdio"], settings: { devicetree } };
}

/** The two commands of the kernel's build, without make and without dtc's warnings. */
const COMPILE = `cpp -nostdinc -I "$0" -undef -D__DTS__ -x assembler-with-cpp -o "$1/$2.tmp" "$2" &&
  dtc -q -I dts -O dtb -o "$1/$2.dtb" "$1/$2.tmp"`;

async function boardRows(root: string) {
  const folder = join(root, "arch/arm64/boot/dts/rockchip");
  const boards = readdirSync(folder).filter((name) => name.endsWith(".dts"));
  const output = join(SCRATCH, "boards");
  mkdirSync(output, { recursive: true });
  const command = ["sh", "-c", COMPILE, join(root, "scripts/dtc/include-prefixes"), output];
  const compileOn = (cores: number) => () =>
    execFileSync("xargs", ["-n1", `-P${cores}`, ...command], { cwd: folder, input: boards.join("\n") });
  const cores = availableParallelism();
  const [oneAtATime, inParallel, ours] = await mediansInTurns(COMMANDS, [
    compileOn(1),
    compileOn(cores),
    check(folder),
  ]);
  const work = `\`kwatt check\` on the ${boards.length} Rockchip arm64 boards`;
  return [
    row(work, "cpp and dtc, one board at a time", oneAtATime, ours),
    row("The same", `cpp and dtc, on ${cores} cores`, inParallel, ours),
  ];
}

async function configRows(root: string) {
  const build = join(SCRATCH, "arm64");
  const make = (target: string) => () =>
    execFileSync("make", ["-s", "-C", root, `O=${build}`, "ARCH=arm64", target], { stdio: "ignore" });
  // This also builds Kconfig's own tools, which are then not timed.
  make("defconfig")();
  const config = join(build, ".config");
  const [theirs, probing, ours] = await mediansInTurns(COMMANDS, [
    make("olddefconfig"),
    check(config, "--probe"),
    check(config),
  ]);
  return [
    row("`kwatt check` on an arm64 `.config`", "`make olddefconfig`", theirs, ours),
    row("The same, with `--probe`", "`make olddefconfig`", theirs, probing),
  ];
}

function check(...args: string[]) {
  return () => {
    const { status, stderr } = spawnSync(process.execPath, [KWATT, "check", ...args], {
      stdio: ["ignore", "ignore", "pipe"],
    });
    if ((status !== 0 && status !== 1) || /skipped/.test(`${stderr}`))
      throw new Error(`kwatt check did not run: ${stderr}`);
  };
}
