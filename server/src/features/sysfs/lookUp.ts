/** Finding an attribute by name: `kwatt doc`, and the editor's searchable list. */
import { fieldOf } from "../../kerneldocs/abi/abiFile";
import type { SysfsDocs, Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import { inlineCode, paragraphs } from "../../text/markdown";
import { textOf } from "../../text/source";
import { attributeDetail, topicMarkdown } from "./topicMarkdown";

export interface ListedAttribute {
  /** With placeholders. `describeAttribute` takes it. */
  readonly path: string;
  /** Plain text, as is the summary. */
  readonly detail: string;
  readonly summary: string;
}

const MAX_OTHER_PLACES = 8;
const MAX_SUMMARY_LENGTH = 160;

export class AttributeLookUp {
  constructor(private readonly docs: SysfsDocs) {}

  list(): ListedAttribute[] {
    return listAttributes(this.docs);
  }

  /** Markdown. */
  describe(name: string): string | undefined {
    return describeAttribute(this.docs, name);
  }
}

/** `name` is a whole path, the end of one, a trace event, or the text of a `What:`. */
export function describeAttribute(docs: SysfsDocs, name: string): string | undefined {
  const exact = docs.abi?.namedExactly(name) ?? [];
  const whole = name.replace(/^sys\//, "/$&").replace(/^(?=(?:kernel|vm)\.\w+$)(\w+)\./, "/proc/sys/$1/");
  if (whole.startsWith("/") || exact.length > 0) {
    const found = docs.topicAt(whole);
    const topic: Topic | undefined = exact.length > 0 ? { isNamed: true, isGuess: false, ...found, abi: exact } : found;
    return topic && topicMarkdown(topic, docs);
  }
  const named = docs.pathsEndingIn(name);
  const [first, ...others] = named.length > 0 || name === "" ? named : docs.pathsEndingIn(traceEventSwitch(name));
  const topic = first === undefined ? undefined : docs.topicAt(first);
  if (!topic) return undefined;
  const shown = others.slice(0, MAX_OTHER_PLACES).map((path) => `- ${inlineCode(path)}`);
  const more = others.length > shown.length ? [`- and ${others.length - shown.length} more`] : [];
  const elsewhere = others.length > 0 ? ["---", "Other attributes of this name:", [...shown, ...more].join("\n")] : [];
  return paragraphs(topicMarkdown(topic, docs), ...elsewhere);
}

/** For `cpu_idle`, or `power:cpu_idle` as trace-cmd and perf spell it. */
function traceEventSwitch(name: string): string {
  return `events/power/${name.replace(/^power:/, "")}/enable`;
}

/** The power attributes, then everything else that the tree's ABI files have. */
export function listAttributes(docs: SysfsDocs): ListedAttribute[] {
  const builtIn = docs.catalogue.attributes.rows.map(({ value }) => ({
    path: `${value.folder.path}/${value.name}`,
    detail: attributeDetail(value),
    summary: value.summary.replace(/`|\*\*/g, ""),
  }));
  const covered = new Set(builtIn.flatMap(({ path }) => docs.topicAt(path)?.abi ?? []));
  const others = docs.abi?.names().filter((name) => !covered.has(name)) ?? [];
  const fromTree = others.map(({ what, entry, level }) => {
    const description = fieldOf(entry, "Description")?.value;
    const start = description ? textOf(description).slice(0, 2 * MAX_SUMMARY_LENGTH) : "";
    return {
      path: textOf(what),
      detail: level,
      summary: start
        .replace(/[\s=]+/g, " ")
        .trim()
        .slice(0, MAX_SUMMARY_LENGTH),
    };
  });
  const seen = new Set<string>();
  return [...builtIn, ...fromTree].filter(({ path }) => !seen.has(path) && seen.add(path));
}
