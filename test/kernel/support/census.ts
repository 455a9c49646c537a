/**
 * What the editor shows for each board of a kernel tree, held against what the board's own tree says. The tree is read
 * here directly, and not through the platform that the hints come from.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { disabledAncestor, readPhandle, readString, readStrings, readU32 } from "../../../server/src/devicetree/read";
import type { DeviceTree, DtNode, DtProperty } from "../../../server/src/devicetree/tree";
import { Service } from "../../../server/src/features/service";
import { runToEnd } from "../../../server/src/text/job";
import type { Span } from "../../../server/src/text/source";
import { compiledTree } from "../../../server/src/workspace/boards";
import { Workspace } from "../../../server/src/workspace/workspace";

export interface Census {
  /** How many boards have each trait. */
  counts: Map<string, number>;
  /** A line for each thing that a board's screen lacks. */
  gaps: string[];
}

/** A clock driver registers Raspberry Pi's cpufreq driver, so drivers/cpufreq does not name this. */
const REGISTERED_ELSEWHERE = ["raspberrypi,firmware-clocks"];

export function takeCensus(root: string, boards: readonly string[]): Census {
  const counts = new Map<string, number>();
  const gaps: string[] = [];
  const workspace = new Workspace({ logFailure: (text) => gaps.push(text), run: (_title, job) => runToEnd(job) });
  const service = new Service(workspace);
  const driverCompatibles = compatiblesOfDrivers(root);
  const count = (trait: string, amount = 1) => counts.set(trait, (counts.get(trait) ?? 0) + amount);
  const hintsOn = ({ file, start }: Span, end = start) =>
    service
      .hints(file.path)
      .filter(({ kind, offset }) => kind === "energy" && start <= offset && offset <= file.lineEnd(file.lineAt(end)))
      .map(({ label }) => label);

  for (const path of boards) {
    const tree = compiledTree(workspace, path);
    if (!tree || tree.isOverlay) continue;
    const lacks = (what: string) => gaps.push(`${relative(root, path)}: ${what}`);
    // An open board decides in which tree its .dtsi files are shown.
    workspace.files.setBuffer(tree.file.path, tree.file.text);
    const cpus = cpusOf(tree);
    count("boards");

    const voltages = cpus.flatMap(voltageSpans);
    const labels = (voltages.length > 0 ? voltages : cpus.flatMap(statedPowerSpans)).flatMap((span) => hintsOn(span));
    const power = labels.some((label) => /\d [µm]?W\b/.test(label))
      ? "absolute power"
      : labels.some((label) => label.includes("relative power")) && "relative power";
    if (voltages.length > 0) count("boards with CPU voltages");
    if (power)
      count(voltages.length > 0 ? `boards with CPU voltages and ${power}` : "boards with power and no voltages");
    else if (voltages.length > 0) lacks("it has CPU voltages, and no hint shows power");

    const references = cpus.flatMap(domainReferences);
    const bare = references.filter(({ span }) => hintsOn(span, span.end).length === 0);
    if (references.length > 0) count("boards with frequency domains");
    count("references to a frequency domain", references.length);
    count("references to a frequency domain with a hint", references.length - bare.length);
    if (bare[0]) lacks(`${bare[0].name} of ${bare[0].node.name} has no hint`);

    const lens = service.lenses(path).find(({ span }) => span.start === 0)?.title;
    if (lens === undefined && cpus.length > 0) lacks("it has no lens at its top");
    const said =
      lens && (/no cpufreq|cpufreq will not start|cpufreq unknown|has no OPPs/.exec(lens)?.[0] ?? "cpufreq starts");
    count(`boards whose lens says: ${said ?? "nothing, since they describe no CPU"}`);
    const driven = tree.nodes
      .flatMap((node) => (disabledAncestor(node) ? [] : readStrings(node, "compatible")))
      .find((compatible) => driverCompatibles.has(compatible));
    if (said === "no cpufreq" && (driven ?? voltages[0] ?? references[0])) {
      lacks(`it is told that it has no cpufreq, though it has ${driven ?? "OPPs or a frequency domain"}`);
    }
    workspace.files.closeBuffer(tree.file.path);
  }
  return { counts, gaps };
}

/** Left out: cpufreq-dt's lists, which do nothing for a board with no OPPs, and SCMI's, which only pick quirks. */
function compatiblesOfDrivers(root: string) {
  const folder = join(root, "drivers/cpufreq");
  const texts = readdirSync(folder)
    .filter((name) => name.endsWith(".c") && !["cpufreq-dt-platdev.c", "scmi-cpufreq.c"].includes(name))
    .map((name) => readFileSync(join(folder, name), "utf8"));
  const named = texts.flatMap((text) => [
    ...text.matchAll(/(?:\.compatible\s*=\s*|machine_is_compatible\()"([^"]+)"/g),
  ]);
  return new Set([...named.map(([, compatible]) => compatible), ...REGISTERED_ELSEWHERE]);
}

function cpusOf({ root }: DeviceTree) {
  const isCpu = (node: DtNode) => readString(node, "device_type") === "cpu" || /^cpu(@|$)/.test(node.name);
  return (
    root.child("cpus")?.children.filter((node) => isCpu(node) && !/^fail/.test(readString(node, "status") ?? "")) ?? []
  );
}

function oppSpans(cpu: DtNode, property: RegExp): Span[] {
  const opps = readPhandle(cpu, "operating-points-v2")?.children ?? [];
  return opps
    .filter((opp) => opp.properties.some(({ name }) => property.test(name)))
    .map((opp) => opp.blocks[0].nameSpan);
}

function voltageSpans(cpu: DtNode): Span[] {
  if (cpu.property("operating-points-v2")) return oppSpans(cpu, /^opp-microvolt/);
  const cells = cpu.property("operating-points")?.cells ?? [];
  return cells.filter(({ value }, index) => index % 2 === 1 && value > 0).map(({ span }) => span);
}

function statedPowerSpans(cpu: DtNode): Span[] {
  return oppSpans(cpu, /^opp-microwatt/);
}

function domainReferences(cpu: DtNode): DtProperty[] {
  const isScmiPerformance = (node: DtNode | undefined) =>
    readU32(node, "reg") === 0x13 && readStrings(node?.parent, "compatible").some((text) => text.includes("scmi"));
  return cpu.properties.filter(
    ({ name, cells }) =>
      ["qcom,freq-domain", "performance-domains"].includes(name) ||
      (["clocks", "power-domains"].includes(name) &&
        cells.some(({ isReference, target }) => isReference && isScmiPerformance(target))),
  );
}
