import { fieldOf } from "../../kerneldocs/abi/abiFile";
import type { AbiName } from "../../kerneldocs/abi/abiIndex";
import { absenceNote } from "../../kerneldocs/lifetimes";
import type { Attribute } from "../../kerneldocs/sysfs/attribute";
import type { SysfsDocs, Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import type { KernelVersion } from "../../text/kernelVersion";
import { inlineCode, paragraphs } from "../../text/markdown";
import { type Span, textOf } from "../../text/source";
import { factLine, needsConfig, quotedPassage, typeSummary, wordList } from "../documentation";

const MAX_ABI_ENTRIES = 3;

/** Our facts first, then the tree's own words. */
export function topicMarkdown({ attribute, folder, guide, abi }: Topic, { version }: SysfsDocs): string {
  const documented = abi[0]?.what ?? guide?.title;
  const title = attribute
    ? `${attribute.folder.path}/${attribute.name}`
    : (folder?.path ?? (documented ? textOf(documented).replaceAll("`", "") : ""));
  const entries = abi.filter(({ entry }, index) => abi.findIndex((other) => other.entry === entry) === index);
  return paragraphs(
    `**${inlineCode(title)}**`,
    attribute && attributeMarkdown(attribute, version),
    folder?.summary,
    folder && factLine(needsConfig(folder.config)),
    guide && quotedPassage(guide),
    ...entries.slice(0, MAX_ABI_ENTRIES).map(abiMarkdown),
  );
}

/** Where the tree documents it. */
export function topicSources({ guide, abi }: Topic): Span[] {
  return [...(guide ? [guide.title] : []), ...abi.map(({ what }) => what)];
}

/** Plain text, for a list. */
export function attributeDetail({ access, type }: Attribute): string {
  return `${access}, ${typeSummary(type).replaceAll("`", "")}`;
}

function attributeMarkdown(attribute: Attribute, version: KernelVersion): string {
  const { summary, access, type, config = attribute.folder.config, obsolete, parameter } = attribute;
  const absence = absenceNote(version, attribute);
  const isObsolete = obsolete !== undefined && attribute.removedIn === undefined;
  return paragraphs(
    summary,
    isObsolete ? `**Obsolete.** ${obsolete}` : absence && `${absence} ${obsolete ?? ""}`.trim(),
    parameter && `The kernel parameter ${inlineCode(parameter)} sets it at boot.`,
    factLine(access, typeSummary(type), needsConfig(config)),
    wordList(type),
  );
}

function abiMarkdown({ what, entry, level }: AbiName): string {
  const body = fieldOf(entry, "Description")?.value ?? what.file.span(what.end);
  const versionField = fieldOf(entry, "KernelVersion");
  const since = versionField && /\d+\.\d+(?:\.\d+)?/.exec(textOf(versionField.value))?.[0];
  const status = level === "obsolete" || level === "removed" ? `**${level}**` : level;
  return quotedPassage({ title: what, body, dialect: "loose" }, since ? `${status} · since Linux ${since}` : status);
}
