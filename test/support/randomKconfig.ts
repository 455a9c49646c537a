/** Small seeded Kconfig files that use the whole language, with no dependency loop, and configs for them. */
import { createHash } from "node:crypto";

/** A seeded source of whole numbers below a limit. */
export function randomFrom(seed: number) {
  let count = 0;
  return (limit: number) => createHash("md5").update(`${seed}/${count++}`).digest().readUInt32BE() % limit;
}

interface Declared {
  name: string;
  type: string;
  isMember: boolean;
}

export interface RandomKconfigOptions {
  size: number;
  /** Tristate and optional choices, which kernels before 6.11 have. */
  hasChoiceModes?: boolean;
  /** `transitional`, and `depends on A if B`. */
  hasTransitional?: boolean;
  hasConditionalDependencies?: boolean;
  onlyLogic?: boolean;
}

const NUMBERS = ["0", "1", "5", "10", "16", "64", "-2"];
const HEX_NUMBERS = ["0x0", "0x10", "0xff", "10"];

export function randomKconfig(seed: number, options: RandomKconfigOptions) {
  const { size, hasChoiceModes, hasTransitional, hasConditionalDependencies, onlyLogic } = options;
  const random = randomFrom(seed);
  const pick = <T>(items: readonly T[]) => items[random(items.length)];
  const maybe = (odds: number, make: () => string) => (random(odds) === 0 ? make() : "");
  const types = onlyLogic
    ? ["bool", "tristate"]
    : ["bool", "bool", "tristate", "tristate", "tristate", "int", "hex", "string"];
  const isLogic = ({ type }: Declared) => type === "bool" || type === "tristate";
  const literal = (type: string) =>
    pick({ int: NUMBERS, hex: HEX_NUMBERS, string: ['""', '"a"', '"10"', '"b\\"c"'] }[type] ?? ["y", "y", "m", "n"]);

  // A symbol reads only those before it, and selects only those after it.
  const symbols: Declared[] = [{ name: "MODULES", type: "bool", isMember: false }];
  const groups: Declared[][] = [];
  while (symbols.length <= size) {
    const isMember = random(7) === 0;
    const type = isMember ? (hasChoiceModes ? pick(["bool", "tristate"]) : "bool") : pick(types);
    const group = Array.from({ length: isMember ? 2 + random(2) : 1 }, (_, i) => ({
      name: `S${symbols.length + i}`,
      type: isMember && i > 0 && random(5) === 0 ? "bool" : type,
      isMember,
    }));
    groups.push(group);
    symbols.push(...group);
  }

  const blocks = groups.map((group) => {
    const earlier = symbols.slice(0, symbols.indexOf(group[0]));
    const later = symbols.slice(symbols.indexOf(group.at(-1)!) + 1).filter((one) => isLogic(one) && !one.isMember);
    const expression = (depth = 0): string => {
      const { name, type } = pick(earlier);
      const form = random(depth < 2 ? 12 : 8);
      if (form >= 8) return `(${expression(depth + 1)} ${form < 10 ? "&&" : "||"} ${expression(depth + 1)})`;
      if (form === 7 && random(4) === 0) return pick(["m", "UNDEFINED"]);
      if (form === 6 || !isLogic({ name, type, isMember: false })) {
        const test = `${pick(["=", "=", "!=", "!=", "<", ">="])} ${literal(type)}`;
        // The conf of Linux 6.12 misreads memory when it simplifies this one.
        return type === "bool" && test === "!= y" ? `!${name}` : `${name} ${test}`;
      }
      return form === 5 ? `!${name}` : name;
    };
    const condition = (odds = 2) => maybe(odds, () => ` if ${expression()}`);
    const entry = (symbol: Declared) => {
      const { name, type, isMember } = symbol;
      const selection = (verb: string) => (later.length > 0 ? `\t${verb} ${pick(later).name}${condition(3)}\n` : "");
      const fallback = () => `\tdefault ${isLogic(symbol) && random(2) ? expression() : literal(type)}${condition()}\n`;
      const bounds = type === "int" ? pick(["1 10", "-5 5", "16 64"]) : "0x8 0x20";
      return (
        `config ${name}\n\t${type}${isMember || random(4) > 0 ? ` "${name}"${condition(5)}` : ""}\n` +
        maybe(2, () => `\tdepends on ${expression()}${hasConditionalDependencies ? condition() : ""}\n`) +
        (isMember ? "" : maybe(2, fallback) + maybe(4, fallback)) +
        (isLogic(symbol) ? maybe(3, () => selection("select")) + maybe(6, () => selection("imply")) : "") +
        (type === "int" || type === "hex" ? maybe(2, () => `\trange ${bounds}${condition(3)}\n`) : "")
      );
    };
    const [first] = group;
    if (hasTransitional && !first.isMember && random(8) === 0)
      return `config ${first.name}\n\t${first.type}\n\ttransitional\n`;
    const body = first.isMember
      ? `choice\n\tprompt "Pick"${condition(5)}\n${maybe(3, () => `\tdepends on ${expression()}\n`)}` +
        (hasChoiceModes ? maybe(4, () => "\toptional\n") : "") +
        `${maybe(2, () => `\tdefault ${pick(group).name}${condition()}\n`)}${group.map(entry).join("")}endchoice\n`
      : entry(first) + maybe(6, () => entry(first));
    const wrapper = random(10);
    if (wrapper === 0) return `if ${expression()}\n${body}endif\n`;
    return wrapper === 1
      ? `menu "Menu"\n\t${pick(["visible if", "depends on"])} ${expression()}\n${body}endmenu\n`
      : body;
  });

  const line = () => {
    const { name, type } = pick(symbols);
    const value = literal(random(12) === 0 ? pick(types) : type);
    return value === "n" ? `# CONFIG_${name} is not set\n` : `CONFIG_${name}=${value}\n`;
  };
  return {
    kconfig: `config MODULES\n\tbool "Modules"\n\tmodules\n\tdefault y\n${blocks.join("")}`,
    config: Array.from({ length: random(size + size / 2) }, line).join(""),
  };
}
