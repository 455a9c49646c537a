import { choose } from "./choose";
import type { ClientCommand } from "./command";
import { lookUpAttribute } from "./lookUpAttribute";
import { openCaptureScript } from "./openCaptureScript";
import { openExample } from "./openExample";
import { openPreview } from "./openPreview";
import { pickKernelTree } from "./pickKernelTree";
import { powerOptionCommands } from "./powerOptions";
import { restartServer } from "./restartServer";
import { revealLocation } from "./revealLocation";

export const commands: readonly ClientCommand[] = [
  choose,
  lookUpAttribute,
  openCaptureScript,
  openExample,
  openPreview,
  pickKernelTree,
  ...powerOptionCommands,
  restartServer,
  revealLocation,
];
