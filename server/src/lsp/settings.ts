/** Turns whatever JSON a client holds into `Settings`. A value of the wrong type counts as not set. */
import { homedir } from "node:os";
import { resolve } from "node:path";
import { nearestName } from "../text/nearest";
import type { Settings } from "../workspace/settings";

type Reader<T> = (value: unknown, folder: string) => T | undefined;

const READERS: { readonly [Name in keyof Required<Settings>]: Reader<Settings[Name]> } = {
  kernelRoot: readPath,
  kernelVersion: readText,
  kernelFlavor: (value) => (value === "mainline" || value === "vendor" ? value : undefined),
  arch: readText,
  includePaths: readPaths,
  board: readPath,
  config: readPath,
  cmdline: readText,
  capture: readPath,
  cpufreqDriver: readText,
  bootCpu: readText,
  assume: (value) => (Array.isArray(value) ? value.filter((item) => typeof item === "string") : undefined),
  probe: readSwitch,
  crossCompile: readText,
  rules: tableOf((value) => (["error", "warning", "info", "hint", "off"] as const).find((word) => word === value)),
  hints: tableOf(readSwitch),
};

/** Takes `{ kwatt: { arch } }`, `{ "kwatt.arch" }` or `{ arch }`, also under `settings`. Paths start at `folder`. */
export function readSettings(json: unknown, folder: string): Settings {
  const section = sectionOf(json);
  const entries = Object.entries(READERS).map(([name, read]) => [name, read(section[name], folder)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A sentence for each value that `readSettings` drops, and for each name that nearly is a setting's. */
export function mistakesIn(json: unknown): string[] {
  const readers = new Map<string, Reader<unknown>>(Object.entries(READERS));
  return Object.entries(sectionOf(json)).flatMap(([name, value]) => {
    const read = readers.get(name);
    if (!read) {
      const near = nearestName(name, readers.keys(), name.length > 6 ? 2 : 1);
      return near === undefined ? [] : `There is no setting kwatt.${name}. Did you mean kwatt.${near}?`;
    }
    const isTable = isRecord(value) && (name === "rules" || name === "hints");
    const parts = isTable
      ? Object.entries(value).map(([key, own]) => ({ label: `${name}.${key}`, own, whole: { [key]: own } }))
      : [{ label: name, own: value, whole: value }];
    return parts
      .filter(({ own, whole }) => !meansUnset(own) && read(whole, "/") === undefined)
      .map(({ label, own }) => `The setting kwatt.${label} is ignored: it cannot be ${JSON.stringify(own)}.`);
  });
}

function meansUnset(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "" || value === "auto";
  return value === undefined || value === null || (typeof value === "object" && Object.values(value).every(meansUnset));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function sectionOf(json: unknown): Record<string, unknown> {
  if (!isRecord(json)) return {};
  const section = { ...json, ...sectionOf(json.settings), ...sectionOf(json.kwatt) };
  for (const [key, value] of Object.entries(json)) {
    const [, name, entry] = /^(?:kwatt\.)?(\w+)(?:\.(.+))?$/.exec(key) ?? [];
    if (name === undefined || name === key) continue;
    const table = section[name];
    section[name] = entry === undefined ? value : { ...(isRecord(table) ? table : {}), [entry]: value };
  }
  return section;
}

function readText(value: unknown): string | undefined {
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}

function readSwitch(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

function readPath(value: unknown, folder: string): string | undefined {
  const path = readText(value)
    ?.replace(/^(?:~|\$\{userHome\})(?=$|[/\\])/, () => homedir())
    .replaceAll("${workspaceFolder}", () => folder);
  return path === undefined ? undefined : resolve(folder, path);
}

function readPaths(value: unknown, folder: string): string[] | undefined {
  const paths = [value].flat().flatMap((item) => readPath(item, folder) ?? []);
  return paths.length > 0 ? paths : undefined;
}

function tableOf<T>(read: (value: unknown) => T | undefined): Reader<Record<string, T>> {
  return (table) => {
    const entries = Object.entries(isRecord(table) ? table : {}).flatMap(([key, value]) => {
      const entry = read(value);
      return entry === undefined ? [] : [[key, entry] as const];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
}
