import { SourceFile, type Span } from "../../text/source";
import { type Excerpt, excerptOf, isKnown, matchesIn, outerSpan, sliced } from "../excerpt";

export interface BootParameter {
  /** With `-` turned into `_`: the kernel takes them as the same. */
  readonly name: string;
  /** Without its quotes. Nothing where there is no `=`. */
  readonly value: string | undefined;
  /** False where the boot loader fills in a part, as in `resume=${swap}`. */
  readonly isKnown: boolean;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly valueSpan: Span | undefined;
}

export interface CommandLine {
  /** The stretches of the file that make it up. */
  readonly spans: readonly Span[];
  /** In the kernel's order, up to any `--`, after which everything goes to init. */
  readonly parameters: readonly BootParameter[];
  /** For an `options` line of modprobe.d: its module, whose name the file leaves out of each parameter. */
  readonly module?: string;
}

/** No architecture accepts more than a few KiB; the rest is not read. */
export const MAX_COMMAND_LINE_LENGTH = 65_536;

/** A command line that comes from no file, such as `--cmdline`. `origin` is the path of its spans. */
export function commandLineFromText(text: string, origin = "command line"): CommandLine {
  const file = new SourceFile(origin, text);
  const whole = excerptOf(file, 0, Math.min(text.length, MAX_COMMAND_LINE_LENGTH));
  return { spans: [file.span(0, text.length)], parameters: parseParameters(file, whole) };
}

/** The last parameter of this name, which is the one that counts for most. */
export function lastParameter(line: CommandLine, name: string): BootParameter | undefined {
  return line.parameters.findLast((parameter) => parameter.name === name);
}

/** Splits at white space outside double quotes, as the kernel does. */
export function parseParameters(file: SourceFile, line: Excerpt): BootParameter[] {
  const words = matchesIn(sliced(line, 0, MAX_COMMAND_LINE_LENGTH), /(?:[^ \t-\r"]|"[^"]*"?)+/g);
  const end = words.findIndex(({ text }) => text === "--");
  return (end < 0 ? words : words.slice(0, end)).map((word) => {
    const bare = unquoted(word);
    const equals = bare.text.indexOf("=", 1);
    const name = equals < 0 ? bare : sliced(bare, 0, equals);
    const value = equals < 0 ? undefined : unquoted(sliced(bare, equals + 1));
    const span = outerSpan(file, word);
    return {
      name: name.text.replaceAll("-", "_"),
      value: value?.text,
      isKnown: isKnown(word),
      span,
      nameSpan: name.text === "" ? span : outerSpan(file, name),
      valueSpan: value && (value.text === "" ? file.span(span.end) : outerSpan(file, value)),
    };
  });
}

function unquoted(word: Excerpt): Excerpt {
  return word.text.startsWith('"') ? sliced(word, 1, word.text.endsWith('"') ? -1 : undefined) : word;
}
