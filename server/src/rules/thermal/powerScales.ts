import { displayName } from "../../devicetree/read";
import type { Domain } from "../../platform/platform";
import { formatMicrowatts } from "../../text/units";
import { at, party, type PowerRule } from "../board/powerRule";

const SOURCES = ["dynamic-power-coefficient", "operating-points-v2"];
/** No two devices of one chip are this far apart at full speed. */
const MAX_RATIO = 200;

export const powerScales: PowerRule = {
  code: "thermal-power-scales",
  severity: "warning",
  summary: "A zone mixes real and abstract power scales",
  explanation: `
power_allocator adds up the power of a zone's devices, so all the figures must be on one scale. Figures in the tree
are in microwatts, but firmware may use a scale of its own.

This is a warning if a capture shows an abstract scale beside a real one, or if one device's top power is more than
200 times another's. It is a hint if figures from the tree meet figures from SCMI firmware, because the tree does not
show that firmware's scale.`,
  needs: "nodes",
  about: ["cooling-device", "dynamic-power-coefficient"],
  *check({ platform }) {
    const models = new Map(
      platform.domains.filter(({ energyModel }) => energyModel !== false).map((domain) => [domain.node, domain]),
    );
    for (const { node, maps } of platform.thermalZones) {
      const actors = [
        ...new Set(maps.flatMap(({ devices }) => devices.flatMap((device) => models.get(device.node) ?? []))),
      ];
      const real = actors.filter((domain) => !domain.isAbstractScale && topMicrowatts(domain) > 0);
      const [weakest, strongest] = [real.sort((a, b) => topMicrowatts(a) - topMicrowatts(b))[0], real.at(-1)];
      if (!weakest || !strongest) continue;
      const abstract = actors.find(({ isAbstractScale }) => isAbstractScale);
      const isFarApart = topMicrowatts(strongest) > MAX_RATIO * topMicrowatts(weakest);
      const odd = abstract ?? (isFarApart ? weakest : actors.find(({ driver, hidden }) => driver === "scmi" && hidden));
      if (!odd) continue;
      const figures = abstract
        ? "has power on an abstract scale"
        : isFarApart
          ? `draws ${formatMicrowatts(topMicrowatts(odd))} at most, as on an abstract scale`
          : "gets its power from SCMI firmware, perhaps on an abstract scale";
      yield {
        ...at(
          maps.find(({ devices }) => devices.some((device) => device.node === odd.node))?.node ?? node,
          "cooling-device",
        ),
        severity: abstract || isFarApart ? "warning" : "hint",
        message: `${nameOf(odd)} ${figures}, and ${nameOf(strongest)} draws up to ${formatMicrowatts(topMicrowatts(strongest))}. power_allocator adds them up, and shares the budget wrongly unless the scales agree. Put the zone's devices on one scale.`,
        related: [odd, strongest].flatMap((domain) => party(domain.node, `The power of ${nameOf(domain)}`, ...SOURCES)),
      };
    }
  },
};

function topMicrowatts({ states }: Domain): number {
  return states.at(-1)?.powerMicrowatts ?? 0;
}

function nameOf({ node, name }: Domain): string {
  return node ? displayName(node) : name;
}
