import { disabledAncestor, displayName, isCompatible } from "../../devicetree/read";
import { counted } from "../../text/units";
import { setCells } from "../board/edits";
import { at, type PowerRule } from "../board/powerRule";
import { LEVELS, SPEED_MAP } from "./fans";

const MAX_LEVEL = 255;
const CONSEQUENCE = "fails to probe, so the kernel does not control the fan at all.";

export const fanLevels: PowerRule = {
  code: "thermal-fan-levels",
  severity: "error",
  summary: "A fan's levels are out of range",
  explanation: `
Each of a \`pwm-fan\`'s \`cooling-levels\` is a duty cycle from 0 to 255. The driver does not probe if a level is higher, or
if the list is empty. A \`gpio-fan\` does not probe unless \`gpio-fan,speed-map\` holds pairs of a speed and a GPIO value.`,
  needs: "values",
  about: [],
  *check({ tree }) {
    for (const { node, cells } of tree.propertiesNamed(LEVELS)) {
      if (!isCompatible(node, "pwm-fan") || disabledAncestor(node)) continue;
      const beyond = cells.filter(({ value }) => value > MAX_LEVEL);
      const [first] = beyond;
      if (cells.length === 0) {
        yield {
          ...at(node, LEVELS),
          message: `${LEVELS} of ${displayName(node)} is empty. pwm-fan ${CONSEQUENCE} List a duty cycle for each cooling state.`,
        };
      } else if (first) {
        yield {
          node,
          span: first.span,
          message: `The level ${first.value} of ${displayName(node)} is above ${MAX_LEVEL}, which is full speed. pwm-fan ${CONSEQUENCE} Use levels from 0 to ${MAX_LEVEL}.`,
          // Several levels above the limit are on some other scale.
          fixes: () => (beyond.length === 1 ? setCells(`Change to ${MAX_LEVEL}`, [[first, MAX_LEVEL]]) : []),
        };
      }
    }
    for (const { node, cells } of tree.propertiesNamed(SPEED_MAP)) {
      if (!isCompatible(node, "gpio-fan") || disabledAncestor(node) || (cells.length > 0 && cells.length % 2 === 0))
        continue;
      yield {
        ...at(node, SPEED_MAP),
        message: `${SPEED_MAP} has ${counted(cells.length, "cell")}. gpio-fan ${CONSEQUENCE} Write a pair for each speed: the rpm, then the GPIO value.`,
      };
    }
  },
};
