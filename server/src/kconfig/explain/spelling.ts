import { nearestName } from "../../text/nearest";
import { withoutPrefix } from "../config/configFile";

/** The name that was most likely meant. `USB_EHCI_MSM` is close to `USB_EHCI_FSL`, but is not a misspelling of it. */
export function likelyName(name: string, names: Iterable<string>): string | undefined {
  const typed = withoutPrefix(name).toUpperCase();
  const nearest = nearestName(typed, names, typed.length < 6 ? 1 : 2);
  if (nearest === undefined) return undefined;
  const [own, other] = [wordsOnlyIn(typed, nearest), wordsOnlyIn(nearest, typed)];
  if (own === "" || other === "" || sorted(own) === sorted(other)) return nearest;
  // Digits tell one part from another.
  if (own.length === other.length && own.replace(/\d/g, "0") === other.replace(/\d/g, "0")) return undefined;
  return nearestName(own, [other], Math.floor(Math.max(own.length, other.length) / 2)) && nearest;
}

/** One letter is wrong, missing or extra, or two are swapped. */
export function isOneKeyAway(name: string, other: string): boolean {
  return sorted(name) === sorted(other) || nearestName(name, [other], 1) !== undefined;
}

function wordsOnlyIn(name: string, other: string): string {
  const shared = other.toUpperCase().split("_");
  return name
    .toUpperCase()
    .split("_")
    .filter((word) => !shared.includes(word))
    .join("");
}

function sorted(word: string): string {
  return word.split("").sort().join("");
}
