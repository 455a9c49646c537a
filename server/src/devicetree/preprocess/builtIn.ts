/** The macros that are defined before the first line of a board. */
import { basename } from "node:path";
import { SourceFile } from "../../text/source";
import { Macro } from "./macro";

/** Where a macro is used. All but `file` and `offset` depend on what included the file. */
export interface Site {
  readonly file: SourceFile;
  readonly offset: number;
  board(): SourceFile;
  includeLevel(): number;
  nextCount(): number;
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

const COMPUTED = new Map<string, (site: Site) => string | number>([
  ["__FILE__", ({ file }) => quoted(file.path)],
  ["__FILE_NAME__", ({ file }) => quoted(basename(file.path))],
  ["__BASE_FILE__", (site) => quoted(site.board().path)],
  ["__LINE__", ({ file, offset }) => file.lineAt(offset) + 1],
  ["__INCLUDE_LEVEL__", (site) => site.includeLevel()],
  ["__COUNTER__", (site) => site.nextCount()],
]);

/** The time of the build is not known. These are the texts that GCC gives when it does not know it either. */
const DEFINITIONS = new SourceFile(
  "<built-in>",
  [
    ...["__DTS__ 1", "__ASSEMBLER__ 1", "__STDC__ 1", "__STDC_HOSTED__ 1"],
    ...['__DATE__ "??? ?? ????"', '__TIME__ "??:??:??"', '__TIMESTAMP__ "??? ??? ?? ??:??:?? ????"'],
    ...COMPUTED.keys(),
  ].join("\n"),
);

export const BUILT_IN_MACROS: readonly Macro[] = [...DEFINITIONS.text.matchAll(/^(\w+).*/gm)].flatMap(
  ({ 0: line, 1: name = "", index }) => Macro.read(DEFINITIONS, index, index + name.length, index + line.length) ?? [],
);

export function isBuiltIn(macro: Macro): boolean {
  return macro.file === DEFINITIONS;
}

/** The text of a macro such as `__LINE__`; nothing for a macro that has a body. */
export function computedText(macro: Macro, site: Site): string | undefined {
  return isBuiltIn(macro) ? COMPUTED.get(macro.name)?.(site).toString() : undefined;
}
