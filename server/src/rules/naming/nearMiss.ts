import type { DtNode, DtProperty } from "../../devicetree/tree";
import { POWER_PROPERTIES, powerProperty } from "../../kerneldocs/bindings/properties";
import { type Role, roleOf } from "../../kerneldocs/bindings/roles";
import { nearestName } from "../../text/nearest";
import { renameNode, renameProperty } from "../board/edits";
import { at, type PowerReport, type PowerRule } from "../board/powerRule";
import { powerNodes } from "./powerNodes";

/** In a node of any kind, only a name this long is distinctive enough. */
const LONG_NAME = 12;
const UNIT_SUFFIX = /-(?:[mnu]s|usec|[kmg]?hz)$/i;
/** A CPU's other supplies are real, and close to `cpu-supply`. */
const OTHER_SUPPLY = /^(?:cpu\d|[a-z]{2,4})-supply$/;
const OPP_QUANTITIES = [
  [/^opp-(?:[kmg]hz|freq(?:uency)?)$/i, "opp-hz"],
  [/^opp-(?:[mu]v|(?:milli)?volt(?:s|age)?)$/i, "opp-microvolt"],
  [/^opp-(?:[mu]w|(?:milli)?watts?|power)$/i, "opp-microwatt"],
] as const;

interface Guess {
  readonly name: string;
  readonly isOtherUnit: boolean;
}

export const nearMiss: PowerRule = {
  code: "power-name-typo",
  severity: "warning",
  summary: "The name of a power property or node is misspelled",
  explanation: `
dtc accepts any name, and the kernel ignores names that it does not know. The node then behaves as if the property
were not there, and a misspelled override leaves the earlier value in force. kwatt reports a name that is within two
letters of one that belongs in that kind of node, that is such a name cut short, or that differs from it only in its
unit.`,
  needs: "values",
  about: [],
  *check(board) {
    for (const name of board.tree.propertyNames()) {
      const meant = name.length < LONG_NAME ? undefined : remembered(name, "device");
      if (!meant) continue;
      for (const property of board.tree.propertiesNamed(name)) {
        if (roleOf(property.node) === "device") yield misspelt(property, meant);
      }
    }
    for (const [role, nodes] of powerNodes(board)) {
      for (const { properties } of nodes) {
        for (const property of properties) {
          const meant = remembered(property.name, role);
          if (meant) yield misspelt(property, meant);
        }
      }
    }
    const { tree, platform } = board;
    yield* misnamed(tree.root, "thermal-zones");
    yield* misnamed(tree.root.child("cpus"), "cpu-map");
    for (const { node } of platform.thermalZones)
      yield* [...misnamed(node, "trips"), ...misnamed(node, "cooling-maps")];
  },
};

/** Far more than the names in all of a kernel's boards. */
const MOST_REMEMBERED = 20_000;
const guesses = new Map<Role, Map<string, Guess | null>>();

/** Every name in a tree is looked at after each edit, and its guess never changes. */
function remembered(name: string, role: Role): Guess | null {
  let ofRole = guesses.get(role);
  if (!ofRole || ofRole.size > MOST_REMEMBERED) guesses.set(role, (ofRole = new Map<string, Guess | null>()));
  let meant = ofRole.get(name);
  if (meant === undefined) {
    meant = (role === "device" ? guessInDevice(name) : guess(name, role)) ?? null;
    // A copy, because a slice would keep the whole file's text alive.
    ofRole.set(Buffer.from(name).toString(), meant);
  }
  return meant;
}

function guessInDevice(name: string): Guess | undefined {
  const meant = powerProperty(name) ? undefined : closest(name, NAMES_OF_DEVICES);
  return meant === undefined ? undefined : { name: meant, isOtherUnit: false };
}

const NAMES_OF_DEVICES = namesFor("device");

function namesFor(role: Role): string[] {
  return POWER_PROPERTIES.filter(({ roles }) => roles.includes(role)).map(({ name }) => name);
}

function closest(name: string, candidates: readonly string[]): string | undefined {
  // This runs on every name in a tree, and two mistakes rarely hit both ends of one.
  const likely = candidates.filter((known) => known[0] === name[0] || known.at(-1) === name.at(-1));
  return nearestName(name, likely, name.length < 8 ? 1 : 2);
}

function guess(name: string, role: Role): Guess | undefined {
  if (powerProperty(name) ?? OTHER_SUPPLY.test(name)) return undefined;
  const quantity = role === "opp" ? OPP_QUANTITIES.find(([pattern]) => pattern.test(name))?.[1] : undefined;
  if (quantity) return { name: quantity, isOtherUnit: !/-u[vw]$/i.test(name) };
  const candidates = namesFor(role);
  const plain = name.toLowerCase().replaceAll("_", "-");
  const stem = plain.replace(UNIT_SUFFIX, "");
  const meant =
    closest(plain, candidates) ?? candidates.find((known) => stem.length >= LONG_NAME && known.startsWith(stem));
  const unit = UNIT_SUFFIX.exec(plain)?.[0].replace("usec", "us");
  return meant === undefined ? undefined : { name: meant, isOtherUnit: !meant.endsWith(unit ?? "") };
}

function misspelt(property: DtProperty, meant: Guess): PowerReport {
  const { name, node, nameSpan } = property;
  return {
    node,
    span: nameSpan,
    message: `The kernel does not know the property ${name}, and ignores it. Did you mean ${meant.name}${meant.isOtherUnit ? ", with the value in that unit" : ""}?`,
    fixes: () => (meant.isOtherUnit ? [] : renameProperty(property, meant.name)),
  };
}

function* misnamed(parent: DtNode | undefined, name: string): Iterable<PowerReport> {
  if (!parent || parent.child(name)) return;
  for (const child of parent.children) {
    if (closest(child.name, [name]) === undefined || child.children.length === 0) continue;
    yield {
      ...at(child),
      message: `The kernel looks for a node named ${name}, so it ignores ${child.name} and everything in it. Rename it.`,
      fixes: () => renameNode(child, name),
    };
  }
}
