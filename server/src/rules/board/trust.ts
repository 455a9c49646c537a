/** Which findings can be believed while a tree is half-typed, lacks an include, or is only part of a board. */
import { placeAt } from "../../devicetree/locate";
import { lineOf } from "../../devicetree/problems";
import type { DtNode } from "../../devicetree/tree";
import { powerProperty } from "../../kerneldocs/bindings/properties";
import { roleOf } from "../../kerneldocs/bindings/roles";
import type { BoardSubject } from "./board";
import { contains } from "./edits";
import type { Needs, PowerReport, PowerRule } from "./powerRule";

/** With more syntax errors than this, nothing is taken to be absent. */
const MAX_LOCATED_ERRORS = 20;
const LEVELS: readonly Needs[] = ["values", "nodes", "board"];

export class Trust {
  /** The nodes in whose own braces a syntax error lies; `undefined` stands for the top level. */
  private readonly broken: ReadonlySet<DtNode | undefined>;
  private readonly brokenLines: ReadonlySet<string>;
  private readonly level: Needs;

  constructor(board: BoardSubject) {
    const { tree } = board;
    const errors = tree.problems.filter(({ kind }) => kind === "syntax");
    this.broken = new Set(
      errors.slice(0, MAX_LOCATED_ERRORS).map(({ span }) => placeAt(tree, span.file, span.start).enclosing),
    );
    this.brokenLines = new Set(errors.map(({ span }) => lineOf(span)));
    // An open comment or string can swallow the rest of a file.
    const isRunaway = errors.some(({ span: { file, start } }) => /^(?:\/\*|")/.test(file.text.slice(start, start + 2)));
    this.level = isRunaway || errors.length > MAX_LOCATED_ERRORS ? "values" : completeness(board);
  }

  believes(rule: PowerRule, report: PowerReport): boolean {
    const { node, related = [], needs = rule.needs } = report;
    if (LEVELS.indexOf(needs) > LEVELS.indexOf(this.level)) return false;
    if (this.brokenLines.size > 0 && this.brokenLines.has(lineOf(report.span))) return false;
    const isUnsound = [report, ...related].some(
      (place) =>
        this.broken.has(place.node) ||
        place.node.properties.some(
          (property) =>
            property.isIncomplete && (rule.about.includes(property.name) || contains(property.span, place.span)),
        ),
    );
    return !isUnsound && (needs === "values" || ![...this.broken].some((damaged) => mayBearOn(damaged, node)));
  }
}

function completeness({ tree, cpus }: BoardSubject): Needs {
  const hasLostPowerNodes = tree.detached.some(
    ({ children, properties }) => children.length > 0 || properties.some(({ name }) => powerProperty(name)),
  );
  if (hasLostPowerNodes) return "values";
  if (!tree.isPartial) return tree.detached.length > 0 ? "nodes" : "board";
  // A lone .dtsi that defines its CPUs is a whole SoC; any other only adds to one.
  const isWholeSoc =
    !tree.isOverlay &&
    cpus.some((cpu) => cpu.property("device_type")) &&
    !tree.problems.some(({ kind }) => kind === "missing-include" || kind === "limit");
  return isWholeSoc ? "nodes" : "values";
}

/** Whether what a syntax error in `damaged` hides could be what a finding on `node` misses. */
function mayBearOn(damaged: DtNode | undefined, node: DtNode): boolean {
  if (!damaged?.parent) return true;
  const isThermal = ({ path }: DtNode): boolean => path.includes("/thermal-zones");
  if (isThermal(damaged)) return isThermal(node);
  return /^\/(cpus|psci|firmware)\b/.test(damaged.path) || roleOf(damaged) !== "device" || damaged === node.parent;
}
