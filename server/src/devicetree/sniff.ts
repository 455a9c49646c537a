/** Quick looks at a text, for deciding what to compile. */
import type { SourceFile } from "../text/source";
import { isBlobText } from "./blob";
import { blankEnd } from "./characters";
import type { IncludeRequest } from "./includes";
import { directiveAt } from "./preprocess/directives";

export function isDeviceTreePath(path: string): boolean {
  return /\.dts[io]?$/i.test(path);
}

export function isBlob({ path, text }: SourceFile): boolean {
  return isBlobText(text) || /\.dtbo?$/i.test(path);
}

/** Whether the first thing after comments and directives is `/dts-v1/`. */
export function startsLikeDeviceTree(text: string): boolean {
  const head = text.slice(0, 16_384);
  let at = blankEnd(head, 0);
  for (let directive = directiveAt(head, at); directive; directive = directiveAt(head, at)) {
    at = blankEnd(head, directive.end);
  }
  return head.startsWith("/dts-v1/", at);
}

const INCLUDE = /#[ \t]*include[ \t]*(?:"([^"\n]{1,400})"|<([^>\n]{1,400})>)|\/include\/\s{0,80}"([^"\n]{1,400})"/g;

/** Every include of something other than a header, even one that a comment or an `#if` disables. */
export function sourceIncludesIn(text: string, includer: string): IncludeRequest[] {
  return Array.from(text.matchAll(INCLUDE), ([, quoted, angled, dtc = ""]): IncludeRequest => {
    const form = quoted !== undefined ? "quoted" : angled !== undefined ? "angled" : "dtc";
    return { form, name: quoted ?? angled ?? dtc, includer };
  }).filter(({ name }) => !name.endsWith(".h"));
}

/** The name of every included file, headers too, without its folder. */
export function includedNamesIn(text: string): string[] {
  return Array.from(text.matchAll(INCLUDE), ([, quoted, angled, dtc = ""]) => {
    const name = quoted ?? angled ?? dtc;
    return name.slice(name.lastIndexOf("/") + 1);
  });
}

/** Whether it names a supply that cpufreq drivers ask for. */
export function givesCpuSupply(text: string): boolean {
  return /\s(?:cpu0?|proc)-supply\b/.test(text);
}

/** Whether a block such as `&cpu0 { }` sets an OPP table. */
export function givesCpuTable(text: string): boolean {
  return /&cpu\w{0,20} ?\{[^{}]{0,500}operating-points/i.test(text);
}
