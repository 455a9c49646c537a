import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { Refusal } from "../text/problem";
import { isTrace } from "./traces";

/** Writes a trace piece by piece. It replaces an earlier trace, but no file of another kind. */
export function writeTrace(path: string, pieces: Iterable<string>): void {
  const existing = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isFile() && existing.size > 0 && !isTrace(path)) {
    throw new Refusal(`${path} exists and is not a trace, so kwatt does not replace it. Choose another name.`);
  }
  const descriptor = attempt(path, () => openSync(path, "w"));
  try {
    for (const piece of pieces) {
      attempt(path, () => {
        writeFileSync(descriptor, piece);
      });
    }
  } finally {
    closeSync(descriptor);
  }
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = /^[A-Z]+: ([^,]+)/.exec(error instanceof Error ? error.message : "")?.[1] ?? String(error);
    throw new Refusal(`${path} cannot be written: ${cause}.`);
  }
}
