/** The calls that reach the file system. None throws, blocks on a pipe, or reads more than the limit. */
import { closeSync, constants, lstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { DirectoryEntry, EntryKind } from "../text/files";
import { messageOf } from "../text/problem";

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

export interface DiskStatus {
  readonly kind: EntryKind | undefined;
  /** Differs whenever the content may. Up to its first colon, it differs when the path leads to another file. */
  readonly stamp: string;
  readonly isLink?: boolean;
  /** Only of a regular file. */
  readonly size?: number;
}

export type DiskContent = { readonly bytes: Uint8Array } | { readonly failure: string };

/** Where saved files come from: the file system, or a git revision of it. */
export interface Disk {
  status(path: string): DiskStatus;
  /** A `status` that is known already saves a second look. */
  read(path: string, status?: DiskStatus): DiskContent;
  list(directory: string): DirectoryEntry[];
  realPath(path: string): string;
}

export const realDisk: Disk = { status: statusOnDisk, read: readFromDisk, list: listOnDisk, realPath: realPathOnDisk };

const TOO_LARGE = { failure: `is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB` };

export function statusOnDisk(path: string): DiskStatus {
  try {
    const own = lstatSync(path, { throwIfNoEntry: false });
    const isLink = own?.isSymbolicLink();
    const stats = isLink ? statSync(path, { throwIfNoEntry: false }) : own;
    if (!stats) return { kind: undefined, stamp: "" };
    const kind = stats.isDirectory() ? "directory" : "file";
    const size = stats.isFile() ? stats.size : undefined;
    return { kind, isLink, size, stamp: `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` };
  } catch {
    return { kind: undefined, stamp: "" };
  }
}

export function readFromDisk(path: string, status?: DiskStatus): DiskContent {
  let descriptor: number | undefined;
  try {
    // Merely opening a device can have effects, so look first.
    let size = status?.size;
    if (size === undefined) {
      const found = statSync(path);
      if (!found.isFile()) return { failure: found.isDirectory() ? "is a folder" : "is not a regular file" };
      size = found.size;
    }
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = readUpToLimit(descriptor, size);
    return bytes ? unpacked(bytes) : TOO_LARGE;
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code;
    if (code === "ENOENT" || code === "ENOTDIR") return { failure: "does not exist" };
    if (code === "EACCES" || code === "EPERM") return { failure: "cannot be read: permission denied" };
    return { failure: `cannot be read: ${messageOf(error)}` };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function unpacked(bytes: Uint8Array): DiskContent {
  if (bytes.length > MAX_FILE_BYTES) return TOO_LARGE;
  try {
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    return { bytes: isGzip ? gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES }) : bytes };
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    return isTooLarge ? TOO_LARGE : { failure: `cannot be read: ${messageOf(error)}` };
  }
}

/** Takes the stated size only as a guess, since it is wrong for files in /proc and /sys. */
function readUpToLimit(descriptor: number, size: number): Buffer | undefined {
  if (size > MAX_FILE_BYTES) return undefined;
  let buffer = Buffer.allocUnsafe(size + 1);
  for (let length = 0; length <= MAX_FILE_BYTES;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.max(2 * length, 65536));
    const count = readSync(descriptor, buffer, length, buffer.length - length, null);
    length += count;
    if (count === 0 || length === size) return buffer.subarray(0, length);
  }
  return undefined;
}

function listOnDisk(directory: string): DirectoryEntry[] {
  try {
    const entries: DirectoryEntry[] = [];
    for (const entry of readdirSync(directory, { withFileTypes: true })) {
      const isLink = entry.isSymbolicLink();
      const ownKind = entry.isDirectory() ? "directory" : "file";
      const kind = isLink ? statusOnDisk(join(directory, entry.name)).kind : ownKind;
      if (kind) entries.push({ name: entry.name, kind, isLink });
    }
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** Resolves links in as much of the path as exists. */
export function realPathOnDisk(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPathOnDisk(parent), basename(path));
  }
}
