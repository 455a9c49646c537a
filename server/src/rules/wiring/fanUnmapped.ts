import { displayName } from "../../devicetree/read";
import { hasOwnThermalCore } from "../../platform/vendorIdioms";
import { at, party, type PowerRule, someOf } from "../board/powerRule";
import { LEVELS, SPEED_MAP, unmappedActiveTrips, unmappedFans } from "./fans";

/** Vendors' versions of pwm-fan take their trips from the fan's own node. */
const VENDOR_TRIPS = /^\w+,.*trips$/;

export const fanUnmapped: PowerRule = {
  code: "thermal-fan-unmapped",
  severity: "warning",
  summary: "A fan has cooling states, but no cooling map names it",
  explanation: `
The kernel changes a fan's speed only through a cooling map that binds the fan to a trip. Without one, the fan keeps its
first speed until user space sets another.

This is a warning if the tree shows that the fan should follow the temperature: an active trip has no map either, or the
fan has trips in a property that only a vendor's kernel reads, such as \`rockchip,temp-trips\`. Otherwise it is a hint,
because many boards control their fans from user space.`,
  needs: "board",
  about: ["cooling-device", "cooling-maps"],
  *check(board) {
    const { vendorKernel } = board.platform;
    if (hasOwnThermalCore(vendorKernel)) return;
    const trips = unmappedActiveTrips(board).map(({ trip }) => trip.node);
    for (const fan of unmappedFans(board)) {
      const ownTrips = fan.properties.find(({ name }) => VENDOR_TRIPS.test(name));
      if (ownTrips && vendorKernel) continue;
      const name = displayName(fan);
      const detail = ownTrips
        ? `, and only a vendor's kernel reads ${ownTrips.name}`
        : trips.length > 0
          ? ` or the active ${trips.length === 1 ? "trip" : "trips"} ${someOf(trips.map((trip) => trip.name))}`
          : "";
      yield {
        ...(ownTrips ? at(fan, ownTrips.name) : at(fan)),
        severity: detail ? "warning" : "hint",
        message: `No cooling map names ${name}${detail}. The fan does not follow the temperature, unless user space controls it. Add ${trips.length > 0 ? "a cooling map for each active trip" : "active trips and cooling maps for it to a thermal zone"}.`,
        related: [
          ...trips.flatMap((trip) => party(trip, "This active trip has no map")),
          ...party(fan, "The fan's cooling states", LEVELS, SPEED_MAP),
        ],
        fold: {
          cause: detail,
          label: name,
          message: (fans) =>
            `No cooling map names any of ${fans.length} fans${detail}. They do not follow the temperature, unless user space controls them. Add active trips and cooling maps for them to a thermal zone.`,
        },
      };
    }
  },
};
