#!/usr/bin/env node
/** Starts main.js. From Node 22 on, its compiled code is kept for the next start. */
import nodeModule from "node:module";
import { isAbsolute, join } from "node:path";

const { enableCompileCache } = nodeModule as { enableCompileCache?: (folder: string) => unknown };
// Not Node's default, the temporary folder: other users of a build server could put code there.
const cache = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(process.env.HOME ?? "", ".cache");
// Only what the first run needed is saved, so the server has a folder of its own.
if (isAbsolute(cache))
  enableCompileCache?.(join(cache, "kwatt", "compiled", process.argv[2] === "lsp" ? "server" : "cli"));
void import("./main");
