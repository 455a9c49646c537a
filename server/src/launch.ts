#!/usr/bin/env node
/** Starts main.js. From Node 22 on, the compiled code is kept in the temporary folder for the next start. */
import nodeModule from "node:module";

(nodeModule as { enableCompileCache?: () => unknown }).enableCompileCache?.();
void import("./main");
