/** What a few well-known commands do with their arguments. */
import { EMPTY, type Excerpt, joined, rewritten, sliced } from "../excerpt";
import { type Field, integerRange } from "./expansion";

const WRAPPERS = new Set([
  "sudo",
  "doas",
  "pkexec",
  "run0",
  "command",
  "builtin",
  "exec",
  "env",
  "busybox",
  "toybox",
  "nohup",
]);

/** The name of a command, without its folder. */
export function commandName(fields: readonly Field[]): string {
  const path = fields[0]?.text ?? "";
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The command behind `sudo` and the like. */
export function unwrapped(fields: readonly Field[]): readonly Field[] {
  let start = 0;
  while (WRAPPERS.has(commandName(fields.slice(start, start + 1)))) {
    start++;
    while (/^-|^\w+=/.test(fields[start]?.text ?? "")) start += /^-[ug]$/.test(fields[start]?.text ?? "") ? 2 : 1;
  }
  return fields.slice(start);
}

/** The script that a command hands to another shell: `sh -c`, `su -c`, `adb shell` and `ssh`. */
export function innerScript(name: string, args: readonly Field[]): Excerpt | undefined {
  const after = (pattern: RegExp): Field[] => {
    const index = args.findIndex(({ text }) => pattern.test(text));
    return index < 0 ? [] : args.slice(index + 1);
  };
  if (/^(?:(?:ba|da|a|k|mk|z)?sh|su)$/.test(name)) return after(/^-[a-z]*c$/)[0];
  if (name === "adb") return joined(after(/^shell$/), " ");
  return name === "ssh" && args.length > 1 ? args.at(-1) : undefined;
}

/** What the command prints, less a last newline; nothing where that cannot be known. */
export function outputOf(name: string, args: readonly Field[]): Field | undefined {
  const operands = args.filter(({ text }) => !text.startsWith("-"));
  switch (name) {
    case "echo":
      return echo(args);
    case "printf":
      return printf(args[0]?.text === "--" ? args.slice(1) : args);
    case "seq": {
      const numbers = args.map(({ text }) => Number(text));
      const [first = 1, step = 1] = numbers.slice(0, -1);
      const range = integerRange(first, numbers.at(-1) ?? NaN, step);
      return range && from(args, joined(range, " "));
    }
    case "ls":
      return operands.every(({ text }) => /^\/.*[*?[]/.test(text)) ? from(operands, joined(operands, " ")) : undefined;
    default:
      return undefined;
  }
}

function echo(args: readonly Field[]): Field | undefined {
  const firstWord = args.findIndex(({ text }) => !/^-[neE]+$/.test(text));
  const words = firstWord < 0 ? [] : args.slice(firstWord);
  return from(words, withoutEscapes(joined(words, " ")));
}

function printf([format, ...values]: readonly Field[]): Field | undefined {
  if (!format || format.text.startsWith("-v")) return undefined;
  const conversions = format.text.match(/%./g) ?? [];
  if (conversions.length !== values.length || conversions.some((one) => !/%[sdiub]/.test(one))) return undefined;
  const isDecimal = (value: Field): boolean => /^-?(?:0|[1-9]\d*)$/.test(value.text);
  if (values.some((value, index) => !/[sb]/.test(conversions[index] ?? "") && !isDecimal(value))) return undefined;
  let next = 0;
  const text = rewritten(format, /%./g, () => values[next++] ?? EMPTY);
  return from(values.length > 0 ? values : [format], withoutEscapes(text));
}

/** Shells disagree on what other escapes mean. */
function withoutEscapes(text: Excerpt): Excerpt | undefined {
  const body = /\\[nc]$/.test(text.text) ? sliced(text, 0, -2) : text;
  return body.text.includes("\\") ? undefined : body;
}

function from(sources: readonly Field[], text: Excerpt | undefined): Field | undefined {
  const [first] = sources;
  if (!first || !text) return undefined;
  const end = Math.max(first.span.end, sources.at(-1)?.span.end ?? 0);
  return { text: text.text, offsets: text.offsets, argument: first.argument, span: { ...first.span, end } };
}
