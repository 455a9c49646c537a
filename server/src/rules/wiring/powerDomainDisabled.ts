import { disabledAncestor, displayName, readSpecifiers, readString } from "../../devicetree/read";
import { roleOf } from "../../kerneldocs/bindings/roles";
import { disabledDevice } from "../../platform/zoneFaults";
import { groupedBy } from "../../text/collections";
import { enableOnBoard, placeOnBoard } from "../board/onBoard";
import { at, party, type PowerRule, someOf } from "../board/powerRule";

const DOMAINS = "power-domains";

export const powerDomainDisabled: PowerRule = {
  code: "power-domain-disabled",
  severity: "warning",
  summary: "An enabled device is in a power domain whose provider is disabled",
  explanation: `
The kernel attaches a device to its power domain before it probes the device. A disabled provider never registers its
domains, so the probe is deferred and then fails. Enable the provider, or disable the device. If firmware keeps the domain
on, delete the device's \`power-domains\`. If the provider is \`"reserved"\` for firmware, this is only a note.`,
  needs: "board",
  about: [],
  *check({ tree }) {
    const waiting = tree.propertiesNamed(DOMAINS).flatMap((property) => {
      const { node } = property;
      const disabled = readSpecifiers(property, "#power-domain-cells")
        .entries.map(({ provider }) => disabledDevice(provider))
        .find((found) => found !== undefined);
      const isProbed = disabled && node.property("compatible") && roleOf(node) !== "cpu" && !disabledAncestor(node);
      return isProbed ? { node, disabled } : [];
    });
    for (const users of groupedBy(waiting, ({ disabled }) => disabled)) {
      const [{ disabled }] = users;
      const isOne = users.length === 1;
      const isReserved = readString(disabled, "status") === "reserved";
      yield {
        severity: isReserved ? "info" : "warning",
        node: disabled,
        span: placeOnBoard(tree, at(disabled, "status").span),
        message: `${displayName(disabled)} is ${isReserved ? "reserved for firmware" : "disabled"}, but it provides the power domain of ${someOf(users.map(({ node }) => displayName(node)))}. The kernel waits for the domain, so ${isOne ? "this device does" : "these devices do"} not probe. ${isReserved ? "Delete power-domains" : "Enable the provider"}, or disable the ${isOne ? "device" : "devices"}.`,
        related: users.flatMap(({ node }) => party(node, `${displayName(node)} names the domain`, DOMAINS)),
        fixes: () => enableOnBoard(tree, disabled),
      };
    }
  },
};
