import { formatQuantity } from "../../kerneldocs/quantities";
import type { SysfsDocs, Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import { judgeValue } from "../../kerneldocs/valueType";
import { type Finding, runRules } from "../../rules/rule";
import { sysfsRules } from "../../rules/sysfs";
import { ScriptSubject } from "../../rules/sysfs/subject";
import { isScript } from "../../runtime/scripts/formats";
import type { WrittenValue } from "../../runtime/scripts/script";
import { distinctBy } from "../../text/collections";
import { inlineCode, paragraphs } from "../../text/markdown";
import { type Span, touches } from "../../text/source";
import { kernelFor } from "../../workspace/kernel";
import { hasGovernor, sysfsDocsOf } from "../../workspace/kernelDocs";
import { scriptAt } from "../../workspace/scripts";
import { wordMeaning } from "../documentation";
import type { Document, Hint, Language } from "../language";
import { scriptCompletions } from "./completion";
import { describeAttribute } from "./lookUp";
import { mentionAt, topicFor } from "./pathAtCursor";
import { topicMarkdown, topicSources } from "./topicMarkdown";

interface Target {
  readonly span: Span;
  readonly topic: Topic;
  /** Where the cursor is on what is written. */
  readonly value?: WrittenValue;
}

/** Shell scripts, udev rules, systemd units and tmpfiles, Android's init.rc and sysfs.conf. */
export const sysfsScripts: Language = {
  accepts: ({ file }) => isScript(file),
  comment: ["#", ""],
  findings(document) {
    const { workspace, file } = document;
    const { paths, problems } = scriptAt(workspace, file.path);
    if (problems.length === 0 && !paths.some(({ isRooted }) => isRooted)) return [];
    const logFailure = workspace.host.logFailure.bind(workspace.host);
    return distinct(runRules(sysfsRules, subjectOf(document), logFailure));
  },
  hover(document, offset) {
    const docs = docsFor(document);
    const target = targetAt(document, offset, docs);
    return target && { span: target.span, markdown: paragraphs(meaningOf(target), topicMarkdown(target.topic, docs)) };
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

export function docsFor({ workspace, file }: Document): SysfsDocs {
  return sysfsDocsOf(workspace, kernelFor(workspace, file.path));
}

function subjectOf(document: Document): ScriptSubject {
  const { workspace, file } = document;
  return new ScriptSubject({
    file,
    script: scriptAt(workspace, file.path),
    docs: docsFor(document),
    isVersionKnown: kernelFor(workspace, file.path).versionFrom !== "default",
    treeHasGovernor: (governors, name) => hasGovernor(workspace, kernelFor(workspace, file.path), governors, name),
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
    if (topic) return { span: candidate.span, topic, value: candidate.span === valueSpan ? write?.value : undefined };
  }
  return undefined;
}

function meaningOf({ topic: { attribute }, value }: Target): string | undefined {
  if (!attribute || !value) return undefined;
  const verdict = judgeValue(attribute.type, value.text);
  const number = verdict.kind === "fine" ? verdict.number : undefined;
  const quantity = number === undefined ? undefined : formatQuantity(number, attribute.type.number?.unit);
  return quantity ? `${inlineCode(value.text)} is ${quantity}.` : wordMeaning(attribute.type, value.text);
}

/** Beside the number and beside the variable that carries it, unless that has several values. */
function unitHints({ workspace, file }: Document): Hint[] {
  // Units are in the catalogue, so hints need not wait for a tree to be read.
  const docs = sysfsDocsOf(workspace, { ...kernelFor(workspace, file.path), root: undefined });
  const labels = new Map<number, Set<string>>();
  for (const { path, value } of scriptAt(workspace, file.path).writes) {
    if (!value) continue;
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
    label && !other ? [{ kind: "sysfsUnits", offset, label }] : [],
  );
}
