import type { SourceFile } from "../../text/source";

const CLUE =
  /^[\s>]{0,16}(\S{0,200}\/)?(scaling_\w+|cpuinfo_\w+_freq|cpu_capacity|state\d+\/(name|latency)|(cs|ps|opp):\d+\/[\w/-]+|qcom-lut\/\S{1,40}):/m;

/** A quick look, for choosing among readers. */
export function looksLikeCapture({ path, text }: SourceFile): boolean {
  return isCapturePath(path) || (!text.startsWith("#!") && CLUE.test(text.slice(0, 65_536)));
}

export function isCapturePath(path: string): boolean {
  return path.endsWith(".capture");
}
