import { formatQuantity } from "../../kerneldocs/quantities";
import type { SysfsDocs, Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import { judgeValue } from "../../kerneldocs/valueType";
import { type Finding, runRules } from "../../rules/rule";
import type { CommentStyle } from "../../rules/silencing";
import { sysfsRules } from "../../rules/sysfs";
import { ScriptSubject } from "../../rules/sysfs/subject";
import { isUnitCertain } from "../../rules/sysfs/wrongUnit";
import { isScript } from "../../runtime/scripts/formats";
import type { SysfsWrite, WrittenValue } from "../../runtime/scripts/script";
import { distinctBy } from "../../text/collections";
import { inlineCode, paragraphs } from "../../text/markdown";
import { type Span, touches } from "../../text/source";
import { type Kernel, kernelFor } from "../../workspace/kernel";
import { hasGovernor, sysfsDocsOf } from "../../workspace/kernelDocs";
import { scriptAt } from "../../workspace/scripts";
import { typeSummary, wordList, wordMeaning } from "../documentation";
import type { Document, Hint, Language } from "../language";
import { findingsThatHold } from "../onEverySeries";
import { scriptCompletions } from "./completion";
import { describeAttribute } from "./lookUp";
import { mentionAt, topicFor } from "./pathAtCursor";
import { topicMarkdown, topicSources } from "./topicMarkdown";

interface Target {
  readonly span: Span;
  readonly topic: Topic;
  /** Where the cursor is on what is written. */
  readonly value?: WrittenValue;
  /** The write that the path or the value belongs to. */
  readonly write?: SysfsWrite;
}

/** Shell scripts, udev rules, systemd units and tmpfiles, Android's init.rc, sysfs.conf, and the files of tuning tools. */
export const sysfsScripts: Language = {
  accepts: ({ file }) => isScript(file),
  comment: commentInScript,
  findings(document) {
    const { workspace, file } = document;
    const { paths, problems, lostWrites } = scriptAt(workspace, file.path);
    if (problems.length + lostWrites.length === 0 && !paths.some(({ isRooted }) => isRooted)) return [];
    const logFailure = workspace.host.logFailure.bind(workspace.host);
    return findingsThatHold(kernelFor(workspace, file.path), (kernel) =>
      distinct(runRules(sysfsRules, subjectOf(document, kernel), logFailure)),
    );
  },
  hover(document, offset) {
    const docs = docsFor(document);
    const target = targetAt(document, offset, docs);
    return (
      target && {
        span: target.span,
        markdown: paragraphs(meaningOf(target), toolNote(target), topicMarkdown(target.topic, docs)),
      }
    );
  },
  definitions(document, offset) {
    const target = targetAt(document, offset, docsFor(document));
    return target && !target.value ? topicSources(target.topic) : [];
  },
  completions(document, offset) {
    const { workspace, file } = document;
    return scriptCompletions(file, offset, scriptAt(workspace, file.path), docsFor(document));
  },
  hints: unitHints,
  describe: (workspace, directory, name) =>
    describeAttribute(sysfsDocsOf(workspace, kernelFor(workspace, directory)), name),
};

/** JSON has no comments. */
export function commentInScript({ workspace, file }: Document): CommentStyle | undefined {
  return scriptAt(workspace, file.path).format === "powerHints" ? undefined : ["#", ""];
}

export function docsFor({ workspace, file }: Document): SysfsDocs {
  return sysfsDocsOf(workspace, kernelFor(workspace, file.path));
}

function subjectOf({ workspace, file }: Document, kernel: Kernel): ScriptSubject {
  return new ScriptSubject({
    file,
    script: scriptAt(workspace, file.path),
    docs: sysfsDocsOf(workspace, kernel),
    isVersionKnown: kernel.versionFrom !== "default",
    treeHasGovernor: (governors, name) => hasGovernor(workspace, kernel, governors, name),
  });
}

/** A statement in a loop or a function is followed several times, and is reported once. */
function distinct(findings: readonly Finding[]): Finding[] {
  return distinctBy(findings, ({ code, span }) => `${code} ${span.start}`).sort((a, b) => a.span.start - b.span.start);
}

function targetAt({ workspace, file }: Document, offset: number, docs: SysfsDocs): Target | undefined {
  const { paths, writes } = scriptAt(workspace, file.path);
  const isHere = (span: Span | undefined): boolean => span !== undefined && touches(span, file, offset);
  const use = paths.find(({ span }) => isHere(span));
  const write = writes.find(({ value }) => isHere(value?.span) || isHere(value?.typedSpan));
  const valueSpan = [write?.value?.span, write?.value?.typedSpan].find(isHere);
  const candidates = [use, write && valueSpan && { ...write, span: valueSpan }, mentionAt(file, offset)];
  for (const candidate of candidates) {
    const topic = candidate && topicFor(docs, candidate.path);
    if (!topic) continue;
    const { span } = candidate;
    if (span === valueSpan) return { span, topic, value: write?.value, write };
    return { span, topic, write: writes.findLast((other) => other.span.start === span.start) };
  }
  return undefined;
}

function toolNote({ write }: Target): string | undefined {
  if (!write?.tool) return undefined;
  const { tool, ownType } = write;
  const intro = `With ${inlineCode(tool.key)}, ${tool.name} sets the attribute below.`;
  return ownType
    ? paragraphs(`${intro} The key itself takes ${typeSummary(ownType)}.`, wordList(ownType), "---")
    : intro;
}

function meaningOf({ topic: { attribute }, value, write }: Target): string | undefined {
  const type = write?.ownType ?? attribute?.type;
  if (!type || !value) return undefined;
  const verdict = judgeValue(type, value.text);
  const number = verdict.kind === "fine" ? verdict.number : undefined;
  const quantity = number === undefined ? undefined : formatQuantity(number, type.number?.unit);
  return quantity ? `${inlineCode(value.text)} is ${quantity}.` : wordMeaning(type, value.text);
}

/** Beside the number and beside the variable that carries it, unless that has several values. Brackets keep it from reading as code. */
function unitHints({ workspace, file }: Document): Hint[] {
  // Units are in the catalogue, so hints need not wait for a tree to be read.
  const docs = sysfsDocsOf(workspace, { ...kernelFor(workspace, file.path), root: undefined });
  const labels = new Map<number, Set<string>>();
  const script = scriptAt(workspace, file.path);
  for (const write of script.writes) {
    const { path, value, tool } = write;
    // A tool's value that was translated, such as 1.8GHz, already shows its unit.
    if (!value || (tool && !value.typedSpan) || !isUnitCertain(write, script)) continue;
    const type = topicFor(docs, path)?.attribute?.type;
    const verdict = type && judgeValue(type, value.text);
    const label =
      verdict?.kind === "fine" && verdict.number ? formatQuantity(verdict.number, type?.number?.unit) : undefined;
    if (label === undefined) continue;
    for (const span of [value.span, value.typedSpan]) {
      if (!span) continue;
      const end = span.end + (/["']/.test(span.file.text.charAt(span.end)) ? 1 : 0);
      labels.set(end, (labels.get(end) ?? new Set<string>()).add(label));
    }
  }
  return [...labels].flatMap(([offset, [label, other]]) =>
    label && !other ? [{ kind: "sysfsUnits", offset, label: `(= ${label})` }] : [],
  );
}
