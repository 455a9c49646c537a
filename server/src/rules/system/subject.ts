import { basename, isAbsolute } from "node:path";
import type { SysfsDocs } from "../../kerneldocs/sysfs/sysfsDocs";
import type { Platform } from "../../platform/platform";
import type { System } from "../../platform/system/system";
import type { Obstacle } from "../../platform/system/verdict";
import type { Script } from "../../runtime/scripts/script";
import type { Fix, FindingDraft } from "../rule";

export interface SystemSubject {
  readonly system: System;
  /** What stands in the way of the subsystems, each once. */
  readonly obstacles: readonly Obstacle[];
  /** The file being checked is the config, so reports belong on its lines. */
  readonly isInConfig?: boolean;
  /** Fixes in the config that turn a symbol on. Slow. */
  enable(symbol: string): readonly Fix[];
}

export interface ScriptOnBoard extends SystemSubject {
  readonly script: Script;
  readonly docs: SysfsDocs;
}

export interface BoardAndCapture {
  /** With the capture attached. */
  readonly board: Platform;
  readonly captured: Platform;
}

/** A report for each obstacle of one kind, on the board's or the command line's side or on the config's. */
export function* obstacleReports(subject: SystemSubject, kind: Obstacle["kind"]): Generator<FindingDraft> {
  const { obstacles, system, isInConfig } = subject;
  const reported = new Set<string>();
  for (const { kind: found, text, consequence = "", span, configSpan, symbol } of obstacles) {
    if (found !== kind || symbol === undefined || (isInConfig && reported.has(symbol))) continue;
    reported.add(symbol);
    const own = system.config?.own.file;
    const ownSpan = configSpan?.file.path === own?.path ? configSpan : undefined;
    const [here, there] = isInConfig ? [ownSpan ?? own?.span(0, own.lineEnd(0)), span] : [span, configSpan];
    const board = isInConfig && system.platform ? `On ${system.platform.name}, ` : "";
    const cause =
      board + (board || /^[\w.]+[.=]|^cpu/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1));
    if (!here) continue;
    yield {
      span: here,
      message: `${cause}: ${consequence}. Set CONFIG_${symbol}=y${isInConfig ? "" : ` in ${basename(own?.path ?? "")}`}.`,
      related:
        there && isAbsolute(there.file.path)
          ? [{ span: there, message: isInConfig ? "Needed here." : "The config's line." }]
          : [],
      fixes: () => subject.enable(symbol),
    };
  }
}
