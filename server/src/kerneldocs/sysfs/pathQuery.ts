/** Paths as scripts write them, with globs, and the other names that sysfs has for the same file. */
import type { Segment } from "./pathPattern";

/** "guess" where a glob or an unknown part may stand for the documented name, but as well for others. */
export type Fit = "sure" | "guess" | "none";

const GLOB = /\[[^\]]+\]|[*?]/g;
const MAX_SEGMENTS = 40;
const CPU = "/sys/devices/system/cpu";

/** Each turns a path into another that reaches the same file through a link. */
const LINKS: readonly (readonly [RegExp, string])[] = [
  [/^\/d(?=\/|$)/, "/sys/kernel/debug"],
  [/^\/sys\/kernel\/debug(?=\/tracing(?:\/|$))/, "/sys/kernel"],
  [/^\/sys\/bus\/cpu\/devices(?=\/|$)/, CPU],
  [/^\/sys\/devices\/system\/node\/[^/]+(?=\/cpu[\d*[])/, CPU],
  [/^\/sys\/devices\/system\/cpu\/(?:cpu([\d*?[A-Z][^/]*)|(\*))\/cpufreq(?=\/|$)/, `${CPU}/cpufreq/policy$1$2`],
  [/^\/sys\/devices\/system\/cpu\/cpufreq\/(?:policy([^/]+)|(\*)(?=\/))/, `${CPU}/cpu$1$2/cpufreq`],
  [/^\/sys\/block(?=\/)/, "/sys/class/block"],
  [/^\/sys\/class\/block(?=\/)/, "/sys/block"],
  [/^\/sys\/class(?=\/[^/]+\/[^/])/, "/sys/devices/virtual"],
  [/^\/sys\/bus\/([^/]+)\/(?:devices|drivers\/[^/]+)(?=\/[^/])/, "/sys/devices/$1"],
  [/^\/sys\/bus\/([^/]+)\/drivers\/[^/]+(?=\/[^/]+\/)/, "/sys/bus/$1/devices"],
  [/^\/sys\/devices\/.*(?=\/[\da-f]{4}:[\da-f]{2}:[\da-f]{2}\.\d(?:\/|$))/, "/sys/bus/pci/devices"],
  [/^\/sys\/devices\/.*(?=\/(?:usb\d+|\d+-[\d.:]+)(?:\/|$))/, "/sys/bus/usb/devices"],
  [/^\/sys\/devices\/platform(?:\/(?:soc|bus)[^/]*)*(?=\/[^/]+\/)/, "/sys/bus/platform/devices"],
];

export function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") segments.pop();
    else if (name !== "" && name !== ".") segments.push(name);
  }
  return segments;
}

export function hasGlob(name: string): boolean {
  return name.includes("*") || name.includes("[") || name.includes("?");
}

/** The path itself first, then the others that lead to the same file. */
export function spellingsOf(path: string): string[][] {
  const segments = segmentsOf(path);
  if (segments.length > MAX_SEGMENTS) return [];
  const spellings = new Set([`/${segments.join("/")}`]);
  for (const [link, target] of LINKS) {
    for (const spelling of [...spellings]) spellings.add(spelling.replace(link, target));
  }
  const all = [...spellings].map(segmentsOf);
  if (segments[1] !== "devices" || segments[2] === "system") return all;
  // A class's device lives in a folder named after the class: /sys/devices/…/devfreq/NAME is /sys/class/devfreq/NAME.
  for (let start = 3; start < segments.length - 1; start++) {
    const rest = segments.slice(start);
    if (!hasGlob(rest[0] ?? ""))
      all.push(["sys", "class", ...rest], ...(rest[0] === "block" ? [["sys", ...rest]] : []));
  }
  return all;
}

export function fitOf(segment: Segment, name: string): Fit {
  if (segment.text === name) return "sure";
  if (!hasGlob(name)) return segment.matches(name) ? "sure" : "none";
  if (segment.kind === "name") return globMatches(name, segment.text) ? "guess" : "none";
  return segment.matches(name.replace(GLOB, "0")) || globMatches(name, segment.example) ? "sure" : "none";
}

/** Takes `?` and `[…]` as loosely as `*`: in sysfs they all stand for a number. */
export function globMatches(glob: string, name: string): boolean {
  const [first = "", ...others] = glob.split(GLOB);
  const last = others.pop();
  if (last === undefined) return glob === name;
  let position = name.startsWith(first) ? first.length : -1;
  for (const piece of others) {
    const found = position < 0 ? -1 : name.indexOf(piece, position);
    position = found < 0 ? -1 : found + piece.length;
  }
  return position >= 0 && position <= name.length - last.length && name.endsWith(last);
}
