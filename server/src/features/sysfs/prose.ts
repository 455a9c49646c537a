import type { Topic } from "../../kerneldocs/sysfs/sysfsDocs";
import type { Span } from "../../text/source";
import { fileKinds } from "../fileKinds";
import type { Document, Language } from "../language";
import { mentionAt, topicFor } from "./pathAtCursor";
import { docsFor } from "./scripts";
import { topicMarkdown } from "./topicMarkdown";

/** Hover alone, on the paths that programs and documents name. */
export const sysfsInProse: Language = {
  accepts: ({ file }) => fileKinds.sysfsInProse.matches(file),
  hover(document, offset) {
    const target = targetAt(document, offset);
    return target && { span: target.span, markdown: topicMarkdown(target.topic, docsFor(document)) };
  },
};

function targetAt(document: Document, offset: number): { span: Span; topic: Topic } | undefined {
  const mention = mentionAt(document.file, offset);
  if (!mention) return undefined;
  const { span, path } = mention;
  // Outside quotes, a name with no folder is an identifier or an ordinary word.
  if (!path.includes("/") && !/["'`]/.test(document.file.text.charAt(span.start - 1))) return undefined;
  const topic = topicFor(docsFor(document), path);
  return topic && { span, topic };
}
