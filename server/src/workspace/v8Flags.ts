import nodeModule from "node:module";
import { setFlagsFromString } from "node:v8";

/** Left alone, V8 lets the garbage of a few dozen edits double the server's size before it collects any. */
export function collectGarbageSooner(): void {
  setFlag("--heap-growing-percent=25");
}

/** In a run of a few seconds, V8 spends a third of its time on optimising, on cores that other threads need. */
export function optimiseLess(): void {
  // Later versions of V8 do not have the first flag.
  setFlag(process.versions.node.startsWith("20.") ? "--interrupt-budget=500000" : "--no-turbo-inlining");
}

function setFlag(flag: string): void {
  // V8 refuses cached code that was saved under other flags than it starts with.
  (nodeModule as { flushCompileCache?: () => void }).flushCompileCache?.();
  setFlagsFromString(flag);
}
