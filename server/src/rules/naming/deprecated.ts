import { removeProperty, renameProperty } from "../board/edits";
import type { PowerRule } from "../board/powerRule";

const WAKEUP_SOURCE = "wakeup-source";
const OLD_WAKEUP_NAMES = [
  "gpio-key,wakeup",
  "linux,wakeup",
  "linux,keypad-wakeup",
  "linux,input-wakeup",
  "nvidia,wakeup-source",
  "enable-sdio-wakeup",
  "isil,irq2-can-wakeup-machine",
];
const NEVER_READ = ["cooling-min-level", "cooling-max-level", "cooling-min-state", "cooling-max-state"];

export const deprecated: PowerRule = {
  code: "power-name-deprecated",
  severity: "info",
  summary: "A power property has a deprecated spelling",
  explanation: `
\`${WAKEUP_SOURCE}\` replaces ${OLD_WAKEUP_NAMES.map((name) => `\`${name}\``).join(", ")}. An old name is read only by
the driver that introduced it, and some are no longer read at all. \`cooling-min-level\`, \`cooling-max-level\` and their \`-state\` forms are not read at all.`,
  needs: "values",
  about: [],
  *check(board) {
    for (const property of [...OLD_WAKEUP_NAMES, ...NEVER_READ].flatMap((name) => board.tree.propertiesNamed(name))) {
      const { name, node, nameSpan: span } = property;
      const isRenamed = OLD_WAKEUP_NAMES.includes(name);
      yield {
        node,
        span,
        message: isRenamed
          ? `${name} is an old spelling of ${WAKEUP_SOURCE}. At most one driver still reads it. Use ${WAKEUP_SOURCE}.`
          : `${name} is obsolete. The kernel ignores it, and takes the limits from the cooling maps. Remove it.`,
        fixes: () =>
          isRenamed && !node.property(WAKEUP_SOURCE)
            ? renameProperty(property, WAKEUP_SOURCE)
            : removeProperty(property),
      };
    }
  },
};
