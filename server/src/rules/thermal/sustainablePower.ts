import { zonePower } from "../../platform/simulation/zonePower";
import { setValue } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";

const POWER = "sustainable-power";
/** So far above what the devices can draw that the figure must be in µW. */
const UNIT_SLIP_FACTOR = 100;

export const sustainablePower: PowerRule = {
  code: "thermal-sustainable-power",
  severity: "warning",
  summary: "`sustainable-power` cannot be met, or is not in milliwatts",
  explanation: `
power_allocator shares this budget among the devices on the zone's last passive trip. If they draw more than the
budget even in their deepest allowed cooling states, with all CPUs busy, it keeps them in those states and the zone
still heats up. kwatt also reports a budget that is a hundred times what the devices can draw, because that is
probably in microwatts.`,
  needs: "nodes",
  about: [POWER, "dynamic-power-coefficient", "cooling-device"],
  *check({ platform }) {
    for (const zone of platform.thermalZones) {
      const { node, sustainablePowerMilliwatts: budget } = zone;
      const power = budget ? zonePower(platform, zone) : undefined;
      if (!budget || !power) continue;
      const related = zone.maps.flatMap((map) => party(map.node, "The zone's cooling devices", "cooling-device"));
      if (budget < power.leastMilliwatts) {
        yield {
          ...at(node, POWER),
          message: `${POWER} is ${budget} mW, but the zone's devices draw ${power.leastMilliwatts} mW when busy in their deepest cooling states. power_allocator cannot meet it, and keeps them at their lowest frequency. Raise it, or check that it is on the same scale as the Energy Models.`,
          related,
        };
      } else if (budget > UNIT_SLIP_FACTOR * power.mostMilliwatts && budget >= 100_000) {
        yield {
          ...at(node, POWER),
          message: `${POWER} is in mW, so this is ${budget / 1000} W, but the zone's devices draw ${power.mostMilliwatts} mW at most. power_allocator throttles too late. Give it in milliwatts.`,
          related,
          fixes: () => setValue(node.property(POWER), `<${Math.round(budget / 1000)}>`),
        };
      }
    }
  },
};
