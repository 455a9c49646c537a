import type { IncludeSearch } from "../includes";
import { LIMITS, mebibytes } from "../limits";
import type { PropertySyntax } from "../syntax/syntax";
import { chunksOf } from "../syntax/value";
import type { Merger } from "./merger";

/** Fetches what `/incbin/` names. */
export function readBinaries(merger: Merger, search: IncludeSearch): Map<PropertySyntax, Map<number, Uint8Array>> {
  const all = new Map<PropertySyntax, Map<number, Uint8Array>>();
  let bytesRead = 0;
  let fileCount = 0;
  for (const syntax of merger.withBinaries) {
    const binaries = new Map<number, Uint8Array>();
    all.set(syntax, binaries);
    for (const chunk of chunksOf(syntax)) {
      if (chunk.kind !== "incbin") continue;
      const span = syntax.passage.span(chunk.name.start, chunk.name.end);
      const request = { form: "dtc", name: chunk.name.text, includer: span.file.path } as const;
      const path = search.pathOf(request);
      const bytes = path === undefined ? undefined : search.files.readBytes(path);
      bytesRead += bytes?.length ?? 0;
      if (bytesRead > LIMITS.sourceCharacters || ++fileCount > LIMITS.includeCount) {
        const limits = `${mebibytes(LIMITS.sourceCharacters)} or ${LIMITS.includeCount} files`;
        merger.report("limit", span, `/incbin/ reads more than the limit of ${limits}.`);
        return all;
      }
      if (bytes) binaries.set(chunk.start, bytes.subarray(chunk.offset, chunk.offset + chunk.length));
      else merger.report("missing-include", span, search.whyNotFound(request));
    }
  }
  return all;
}
