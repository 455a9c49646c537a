import type { Attribute } from "../../kerneldocs/sysfs/attribute";
import { relocate, respell, type Respelling } from "../../kerneldocs/sysfs/nearMiss";
import type { SysfsDocs, Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import { type Governors, judgeValue, type Verdict } from "../../kerneldocs/valueType";
import type { PathUse, Script, SysfsWrite, WrittenValue } from "../../runtime/scripts/script";
import { append } from "../../text/collections";
import type { SourceFile } from "../../text/source";
import type { FindingDraft } from "../rule";

export interface ScriptContext {
  readonly file: SourceFile;
  readonly script: Script;
  readonly docs: SysfsDocs;
  /** Otherwise `docs` describes the default version. */
  readonly isVersionKnown: boolean;
  readonly treeHasGovernor: (governors: Governors, name: string) => boolean;
}

/** A write to an attribute of the catalogue. */
export interface KnownWrite {
  readonly write: SysfsWrite;
  readonly attribute: Attribute;
  /** The attribute's name as this write spells it: `trip_point_0_temp`. */
  readonly name: string;
  /** What messages call it: a tuning tool's key, or else the same. */
  readonly label: string;
}

/** A write of a known value to an attribute that can be written. */
export interface Setting extends KnownWrite {
  readonly value: WrittenValue;
  readonly verdict: Verdict;
}

/** A whole path that nothing documents by name. */
export interface Stray {
  readonly path: string;
  readonly uses: readonly PathUse[];
  readonly respelling: Respelling | undefined;
  /** The folders that do have an attribute of this name, if it is not misspelled. */
  readonly places: readonly string[];
}

/** Trying other spellings is the one costly step, and no real script has this many unknown paths. */
const MAX_RESPELLED_PATHS = 2000;

/** A script, with its paths looked up once for all the rules. */
export class ScriptSubject {
  /** In order. */
  readonly knownWrites: readonly KnownWrite[];
  readonly settings: readonly Setting[];
  private strays: Stray[] | undefined;

  constructor(readonly context: ScriptContext) {
    this.knownWrites = context.script.writes.flatMap((write) => {
      const topic = write.isRooted ? this.topicOf(write) : undefined;
      const name = write.path.slice(write.path.lastIndexOf("/") + 1);
      if (!topic?.attribute || topic.isGuess) return [];
      const attribute = write.ownType ? { ...topic.attribute, type: write.ownType } : topic.attribute;
      return [{ write, attribute, name, label: write.tool?.key ?? name }];
    });
    this.settings = this.knownWrites.flatMap((known) => {
      const { value } = known.write;
      if (!value || known.attribute.access === "read-only") return [];
      return [{ ...known, value, verdict: judgeValue(known.attribute.type, value.text) }];
    });
  }

  topicOf({ path }: PathUse): Topic | undefined {
    return this.context.docs.topicAt(path);
  }

  undocumented(): readonly Stray[] {
    const { docs } = this.context;
    return (this.strays ??= [...this.findUndocumented()].map(([path, uses], index) => {
      const respelling = index < MAX_RESPELLED_PATHS ? respell(docs, path) : undefined;
      return { path, uses, respelling, places: respelling ? [] : relocate(docs, path) };
    }));
  }

  /** The script makes sure that the path exists, so it expects kernels that lack it. */
  isGuarded({ path }: PathUse): boolean {
    return this.context.script.tested.has(path);
  }

  private findUndocumented(): Map<string, PathUse[]> {
    const { paths, writes } = this.context.script;
    const byPath = new Map<string, PathUse[]>();
    for (const use of paths) {
      // One that ends in punctuation is part of a message, or the start of a name.
      if (!use.isRooted || !/[a-zA-Z\d]$/.test(use.path)) continue;
      if (this.topicOf(use)?.isNamed) continue;
      append(byPath, use.path, use);
    }
    // So is one that the script only extends, as in `${prefix}_freq`.
    const written = new Set(writes.map(({ path }) => path));
    const sorted = [...new Set(paths.map(({ path }) => path))].sort();
    for (const [index, path] of sorted.entries()) {
      if (!written.has(path) && sorted[index + 1]?.startsWith(path)) byPath.delete(path);
    }
    return byPath;
  }
}

/** Who refuses a bad value: "the kernel", or a tool that has values of its own. */
export function judgeOf({ ownType, tool }: SysfsWrite): string {
  return ownType && tool ? tool.name : "the kernel";
}

/** A report on a written value, which offers `replacement` where the value was typed in one piece. */
export function valueReport({ span, typedSpan }: WrittenValue, message: string, replacement?: string): FindingDraft {
  const isElsewhere = typedSpan && (typedSpan.start < span.start || typedSpan.end > span.end);
  return {
    span,
    message,
    related: isElsewhere ? [{ span: typedSpan, message: "The value comes from here." }] : undefined,
    fixes: () =>
      typedSpan && replacement !== undefined
        ? [{ title: `Change to ${replacement}`, edits: [{ span: typedSpan, text: replacement }] }]
        : [],
  };
}
