import type { Problem } from "../../text/problem";
import type { Span } from "../../text/source";
import { LIMITS } from "../limits";
import type { Parsed } from "../syntax/parser";
import type { DeviceTreeProblemKind, Reservation } from "../tree";

/** What a file says before its first node. */
export interface Headers {
  readonly reservations: readonly Reservation[];
  readonly hasVersion: boolean;
  /** The `/plugin/` of an overlay. */
  readonly plugin: Span | undefined;
  readonly problems: readonly Problem<DeviceTreeProblemKind>[];
}

export function headersOf(parses: readonly Parsed[]): Headers {
  const reservations: Reservation[] = [];
  const problems: Problem<DeviceTreeProblemKind>[] = [];
  let [hasVersion, hasNodes] = [false, false];
  let plugin: Span | undefined;
  for (const statement of parses.flatMap(({ statements }) => statements)) {
    if (statement.kind === "block") hasNodes ||= statement.opens !== "nothing";
    if (statement.kind !== "dts-v1" && statement.kind !== "plugin" && statement.kind !== "memreserve") continue;
    const span = statement.passage.span(statement.start, statement.end);
    if (hasNodes || (statement.kind !== "memreserve" && reservations.length > 0)) {
      const message = `dtc takes /${statement.kind}/ only before the first node: move it up.`;
      problems.push({ kind: "syntax", span, message });
    }
    if (statement.kind === "memreserve") reservations.push({ address: statement.address, size: statement.size });
    else if (statement.kind === "plugin") plugin ??= span;
    else hasVersion = true;
  }
  return { reservations, hasVersion, plugin, problems: problems.slice(0, LIMITS.problems) };
}
