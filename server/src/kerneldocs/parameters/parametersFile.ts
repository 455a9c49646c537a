/** Documentation/admin-guide/kernel-parameters.txt: a name at one tab, and its text further in. */
import type { SourceFile, Span } from "../../text/source";
import type { Passage } from "../passage";
import { globMatches } from "../sysfs/pathQuery";

export interface ParameterEntry {
  /** With `-` turned into `_`, and `*` for a part that varies, as in `*.async_probe`. */
  readonly name: string;
  /** The conditions in brackets: "X86", "EARLY". */
  readonly tags: readonly string[];
  readonly passage: Passage;
}

const HEADER = /^(?:\t| {8})((?:<\w+>|[\w.*-]|\[\d\|\d\])+)((?:[=[]\S*)?)(?=\s|$)/gm;
const TAGS = /^\s*\[([A-Z][\w\s,=/-]{0,100})\]/;

export class ParameterDocs {
  readonly entries: readonly ParameterEntry[];
  private readonly wildcards: readonly ParameterEntry[];

  constructor(file: SourceFile) {
    this.entries = readEntries(file);
    this.wildcards = this.entries.filter(({ name }) => name.includes("*"));
  }

  /** Several where architectures document a name each in their own way. */
  named(name: string): ParameterEntry[] {
    const exact = this.entries.filter((entry) => entry.name === name);
    return exact.length > 0 ? exact : this.wildcards.filter((entry) => globMatches(entry.name, name));
  }
}

function readEntries(file: SourceFile): ParameterEntry[] {
  // Newer trees open the file with a legend of the tags, which is laid out like the parameters.
  const listStart = file.text.search(/^Kernel parameters\s*$/m);
  const headers = [...file.text.matchAll(HEADER)].filter(({ index }) => index > listStart);
  const entries: ParameterEntry[] = [];
  let following: { body: Span; tags: string[] } | undefined;
  // From the end, because a name with no text of its own shares that of the next.
  for (const [index, header] of [...headers.entries()].reverse()) {
    const [whole, written = "", suffix = ""] = header;
    const headerEnd = header.index + whole.length;
    const end = headers[index + 1]?.index ?? file.text.length;
    const text = file.text.slice(headerEnd, end);
    const [tagged = "", list = ""] = TAGS.exec(text) ?? [];
    const own = { body: file.span(headerEnd + tagged.length, end), tags: list.match(/[^\s,]+/g) ?? [] };
    if (text.slice(tagged.length).trim() !== "" || !following) following = own;
    const start = headerEnd - suffix.length - written.length;
    entries.push({
      name: written.replaceAll("-", "_").replace(/<\w+>|\[.*\]/g, "*"),
      tags: own.tags.length > 0 ? own.tags : following.tags,
      passage: { title: file.span(start, start + written.length), body: following.body, dialect: "loose" },
    });
  }
  return entries.reverse();
}
