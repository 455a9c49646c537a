/** Kconfig's macro language. `undefined` is an unknown result, and makes whatever is built from it unknown. */

export interface MacroHost {
  /** A variable of the environment that make gives to Kconfig. */
  variable(name: string): string | undefined;
  /** What the command prints. */
  shell(command: string): string | undefined;
}

/** The line being expanded. */
export interface MacroPlace {
  fileName(): string;
  line(): number;
  complain(kind: "macro" | "oddity", message: string): void;
}

interface Variable {
  readonly value: string | undefined;
  /** Defined with `=`, and so expanded at each use. */
  readonly isDeferred: boolean;
}

type Arguments = readonly (string | undefined)[];

const MAX_MACRO_DEPTH = 200;
/** For a whole tree. Linux 6.12 takes under a hundredth of it. */
const MAX_MACRO_CHARACTERS = 32_000_000;
/** What a call counts for, however short its text. */
const CHARACTERS_PER_CALL = 64;

export class Macros {
  private readonly variables = new Map<string, Variable>();
  private depth = 0;
  private budget = MAX_MACRO_CHARACTERS;
  private hasRunAway = false;

  constructor(private readonly host: MacroHost) {}

  assign(name: string, operator: string, text: string, place: MacroPlace): void {
    const earlier = operator === "+=" ? this.variables.get(name) : undefined;
    const isDeferred = earlier ? earlier.isDeferred : operator !== ":=";
    const value = isDeferred ? text : this.expand(text, place);
    const isKnown = value !== undefined && earlier?.value !== undefined;
    this.variables.set(name, {
      isDeferred,
      value: !earlier ? value : isKnown ? `${earlier.value} ${value}` : undefined,
    });
  }

  /** In quoted text, a backslash outside any macro escapes the next character. */
  expand(text: string, place: MacroPlace, isQuoted = false): string | undefined {
    this.hasRunAway = false;
    return this.expandWith(text, [], place, isQuoted);
  }

  private expandWith(text: string, args: Arguments, place: MacroPlace, isQuoted = false): string | undefined {
    let result = "";
    let isKnown = true;
    let from = 0;
    if (!this.spend(text.length, place)) return undefined;
    for (let at = 0; at < text.length; at++) {
      if (isQuoted && text[at] === "\\") {
        result += text.slice(from, at);
        from = ++at;
      } else if (text[at] === "$" && text[at + 1] === "(") {
        const call = splitCall(text, at + 2);
        if (!call) return undefined;
        const value = this.call(call.parts, args, place);
        if (!this.spend(CHARACTERS_PER_CALL + (value?.length ?? 0), place)) return undefined;
        isKnown &&= value !== undefined;
        result += text.slice(from, at) + (value ?? "");
        at = call.close;
        from = at + 1;
      }
    }
    return isKnown ? result + text.slice(from) : undefined;
  }

  private call(parts: readonly string[], outer: Arguments, place: MacroPlace): string | undefined {
    const position = parts.length === 1 && /^\d+$/.test(parts[0] ?? "") ? Number(parts[0]) : 0;
    if (position >= 1 && position <= outer.length) return outer[position - 1];
    if (this.depth >= MAX_MACRO_DEPTH) {
      this.runAway(place, `This macro refers to itself, or nests past the limit of ${MAX_MACRO_DEPTH} calls.`);
      return undefined;
    }
    this.depth++;
    const [name, ...args] = parts.map((part) => this.expandWith(part, outer, place));
    const value = name === undefined ? undefined : this.resolve(name, args, place);
    this.depth--;
    return value;
  }

  private resolve(name: string, args: Arguments, place: MacroPlace): string | undefined {
    const variable = this.variables.get(name);
    if (variable) {
      const { value, isDeferred } = variable;
      return isDeferred && value !== undefined ? this.expandWith(value, args, place) : value;
    }
    const [first, second] = args;
    switch (name) {
      case "shell":
        return first === undefined ? undefined : this.host.shell(first);
      case "error-if":
      case "warning-if":
        if (first !== "y") return "";
        if (name === "error-if") place.complain("macro", second ?? `${name} is true.`);
        else place.complain("oddity", `Kconfig prints a warning here: ${second ?? ""}`);
        return "";
      case "filename":
        return place.fileName();
      case "lineno":
        return String(place.line());
      default:
        // An argument that was left out, `info` and an undefined function all come to nothing.
        return args.length > 0 || /^\d*$/.test(name) ? "" : this.host.variable(name);
    }
  }

  private spend(characters: number, place: MacroPlace): boolean {
    if (this.budget < 0 || this.hasRunAway) return false;
    this.budget -= characters;
    if (this.budget < 0) this.runAway(place, `Macros expand past the limit of ${MAX_MACRO_CHARACTERS} characters.`);
    return this.budget >= 0;
  }

  private runAway(place: MacroPlace, message: string): void {
    if (!this.hasRunAway) place.complain("macro", message);
    this.hasRunAway = true;
  }
}

/** The comma-separated parts of the call whose "$(" ends at `start`; nothing if it is not closed. */
function splitCall(text: string, start: number): { parts: string[]; close: number } | undefined {
  const parts: string[] = [];
  let depth = 0;
  let from = start;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === "(") depth++;
    else if (character === ")" && depth > 0) depth--;
    else if (depth === 0 && (character === "," || character === ")")) {
      parts.push(text.slice(from, at));
      from = at + 1;
      if (character === ")") return { parts, close: at };
    }
  }
  return undefined;
}
