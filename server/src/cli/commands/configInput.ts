import type { Asker } from "../../features/config/evaluated";
import type { Invocation } from "../command";

export function askerOf(invocation: Invocation): Asker {
  return { directory: invocation.resolvePath("."), showPath: (path) => invocation.showPath(path) };
}

export function reportDoubts({ terminal }: Invocation, doubts: readonly string[]): void {
  for (const doubt of doubts) terminal.err(`kwatt: ${doubt}\n`);
}
