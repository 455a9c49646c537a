import type { CliCommand } from "./command";
import { capture } from "./commands/capture";
import { check } from "./commands/check";
import { config } from "./commands/config";
import { diff } from "./commands/diff";
import { doc } from "./commands/doc";
import { energy } from "./commands/energy";
import { fit } from "./commands/fit";
import { lsp } from "./commands/lsp";
import { pstate } from "./commands/pstate";
import { review } from "./commands/review";
import { simulate } from "./commands/simulate";
import { trace } from "./commands/trace";
import { tree } from "./commands/tree";
import { why } from "./commands/why";

/** In the order of `kwatt --help`. */
export const commands: readonly CliCommand[] = [
  energy,
  tree,
  check,
  config,
  why,
  doc,
  simulate,
  pstate,
  trace,
  diff,
  review,
  fit,
  capture,
  lsp,
];
