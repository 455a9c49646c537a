import { disabledAncestor, displayName, readSpecifiers } from "../../devicetree/read";
import { disabledDevice } from "../../platform/zoneFaults";
import { enableOnBoard, placeOnBoard } from "../board/onBoard";
import { at, party, type PowerRule } from "../board/powerRule";

export const fanPwmDisabled: PowerRule = {
  code: "thermal-fan-pwm-disabled",
  severity: "warning",
  summary: "An enabled fan is on a disabled PWM controller",
  explanation: `
pwm-fan waits for its PWM. A disabled controller never provides one, so the fan's probe is deferred for ever and no cooling
device is registered. SoC files usually leave their PWM controllers disabled, so the board must enable the one that it uses.`,
  needs: "board",
  about: [],
  *check({ tree }) {
    for (const fan of tree.nodesCompatible(["pwm-fan"])) {
      const disabled = disabledDevice(readSpecifiers(fan.property("pwms"), "#pwm-cells").entries[0]?.provider);
      if (!disabled || disabledAncestor(fan)) continue;
      yield {
        node: fan,
        span: placeOnBoard(tree, at(fan, "pwms").span),
        message: `${displayName(disabled)} is disabled, but ${displayName(fan)} gets its PWM from it. pwm-fan waits for the PWM, so the kernel does not control the fan at all. Enable ${displayName(disabled)}, or disable the fan.`,
        related: party(disabled, "Disabled here", "status"),
        fixes: () => enableOnBoard(tree, disabled),
      };
    }
  },
};
