import { looksLikeCapture } from "../../runtime/capture/sniff";
import { touches } from "../../text/source";
import { counted } from "../../text/units";
import { capturedPlatform, whyCaptureIsRefused } from "../../workspace/captures";
import { caveatsOf } from "../caveats";
import { explainDomain } from "../energy/explain";
import { easText } from "../energy/wording";
import type { Language } from "../language";
import { topicFor } from "../sysfs/pathAtCursor";
import { docsFor } from "../sysfs/scripts";
import { topicMarkdown } from "../sysfs/topicMarkdown";

/** A capture, open in the editor: a way to its preview, and what each line means. */
export const captureFile: Language = {
  accepts: ({ file }) => looksLikeCapture(file),
  lenses({ workspace, file }) {
    const platform = capturedPlatform(workspace, file.path);
    if (!platform) {
      const why = whyCaptureIsRefused(workspace, file.path);
      return why === undefined ? [] : [{ kind: "summaries", span: file.span(0), title: `This file ${why}` }];
    }
    const { cpus, domains, eas } = platform;
    const title = [
      counted(cpus.length, "CPU"),
      counted(domains.length, "domain"),
      easText({ ...eas, reasons: [] }),
    ].join(" · ");
    return [{ kind: "summaries", span: file.span(0), title, action: { kind: "preview" } }];
  },
  hover(document, offset) {
    const { workspace, file } = document;
    const platform = capturedPlatform(workspace, file.path);
    const line = platform?.capture?.lines.find(({ span }) => touches(span, file, offset));
    if (!platform || !line) return undefined;
    for (const domain of platform.domains) {
      const states = domain.states.filter(({ origin }) => origin.span?.start === line.span.start);
      if (states.length > 0)
        return {
          span: line.span,
          markdown: explainDomain(platform, domain, states.length === 1 ? states[0] : undefined),
          caveats: caveatsOf(platform),
        };
    }
    const docs = docsFor(document);
    const topic = topicFor(docs, line.path);
    return topic && { span: line.span, markdown: topicMarkdown(topic, docs) };
  },
};
