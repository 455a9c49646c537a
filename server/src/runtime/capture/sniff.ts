import type { SourceFile } from "../../text/source";

const CLUE =
  /^[\s>]{0,16}(\S{0,200}\/)?(scaling_\w+|cpuinfo_\w+_freq|cpu_capacity|state\d+\/(name|latency)|(cs|ps|opp):\d+\/[\w/-]+|qcom-lut\/\S{1,40}):/m;

const PASTED_CLUE =
  /^[\s>]{0,16}analyzing CPU \d+:|time_in_state:\d+ \d|(?:\bcat|==>) (?:\S{0,200}\/)?(?:scaling_available_frequencies|cpuinfo_max_freq|related_cpus|cpu_capacity|time_in_state|state\d+\/name)\b.{0,400}\r?\n[\s>]{0,16}[\dA-Z]/m;
/** Documents and programs quote such sessions too. */
const PLAIN_TEXT = /\.(?:txt|log|out)$|(?:^|[/\\])[^/\\.]+$/;

/** A quick look, for choosing among readers. */
export function looksLikeCapture({ path, text }: SourceFile): boolean {
  if (isCapturePath(path) || (/time_in_state[^/\\]*$/.test(path) && /^\d+ \d+/.test(text))) return true;
  // The patterns are slow enough to be felt at each edit of a board.
  if (/\.dts[io]?$/.test(path)) return false;
  const head = text.slice(0, 65_536);
  return !text.startsWith("#!") && (CLUE.test(head) || (PLAIN_TEXT.test(path) && PASTED_CLUE.test(head)));
}

export function isCapturePath(path: string): boolean {
  return path.endsWith(".capture");
}
