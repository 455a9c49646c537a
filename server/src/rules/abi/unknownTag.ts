import { ABI_TAGS } from "../../kerneldocs/abi/abiFile";
import { nearestName } from "../../text/nearest";
import { textOf } from "../../text/source";
import { listed } from "../../text/units";
import type { Rule } from "../rule";
import type { AbiSubject } from "./subject";

export const unknownTag: Rule<AbiSubject> = {
  code: "abi-unknown-tag",
  severity: "warning",
  summary: "A line of an ABI entry starts with a tag that does not exist",
  explanation:
    "The tags are `What`, `Date`, `KernelVersion`, `Contact`, `Description` and `Users`. Any other becomes part of " +
    "the field above it. Inside a description this is often intended, so there it is a hint, unless it looks like a misspelled tag. So are `User:` and `Contacts:`, which the documentation build accepts.",
  *check({ abiFile }) {
    for (const { span, isInDescription } of abiFile.strayTags) {
      const typed = textOf(span);
      const meant = typed === "Where" ? "What" : nearestName(typed, ABI_TAGS, typed.length > 5 ? 2 : 1);
      const advice = meant
        ? `Did you mean ${meant}:?`
        : isInDescription
          ? "Indent it."
          : `The tags are ${listed(ABI_TAGS)}.`;
      const isHarmless = meant ? typed === "User" || typed.includes(meant) : isInDescription;
      yield {
        span,
        severity: isHarmless ? "hint" : undefined,
        message: `${typed}: is an unknown tag. ${advice}`,
        fixes: () => (meant ? [{ title: `Change to ${meant}`, edits: [{ span, text: meant }] }] : []),
      };
    }
  },
};
