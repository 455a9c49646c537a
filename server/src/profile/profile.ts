/** What a kernel version does. Models and rules ask this, never a version number. */
import type { KernelVersion } from "../text/kernelVersion";
import type { Behaviour, Release } from "./behaviour";
import { caveatFor, includesRelease } from "./series";
import { behaviours } from "./table";

type Table = typeof behaviours;

export type Behaviours = { readonly [Name in keyof Table]: Table[Name]["atFirst"] };

export interface KernelProfile extends Behaviours {
  /** For display only. */
  readonly version: KernelVersion;
  /** A sentence to show beside every figure, for a version that kwatt was not compared with. */
  readonly caveat: string | undefined;
}

const profiles = new Map<string, KernelProfile>();

export function profileOf(version: KernelVersion): KernelProfile {
  const key = [version.major, version.minor, version.patch].join(".");
  let profile = profiles.get(key);
  if (!profile) {
    const values = Object.entries(behaviours).map(([name, behaviour]) => [name, valueOn(version, behaviour)]);
    profile = { ...(Object.fromEntries(values) as Behaviours), version, caveat: caveatFor(version) };
    profiles.set(key, profile);
  }
  return profile;
}

/** When a name in one of the catalogues came and went: an attribute, a parameter, a keyword or a function. */
export interface Lifetime {
  readonly since?: Release;
  readonly removedIn?: Release;
}

export function presenceOn(version: KernelVersion, { since, removedIn }: Lifetime): "not-yet" | "present" | "removed" {
  if (removedIn !== undefined && includesRelease(version, removedIn)) return "removed";
  return since === undefined || includesRelease(version, since) ? "present" : "not-yet";
}

function valueOn(version: KernelVersion, { atFirst, changes }: Behaviour<unknown>): unknown {
  const latest = changes.findLast(([release]) => includesRelease(version, release));
  return latest ? latest[1] : atFirst;
}
