import { readPhandle } from "../../devicetree/read";
import type { ThermalZone, Trip } from "../../platform/platform";
import { groupedBy } from "../../text/collections";
import { formatMillicelsius } from "../../text/units";
import { setValue } from "../board/edits";
import { at, type PowerReport, type PowerRule } from "../board/powerRule";

const MAX_DEGREES = 250;
const BELOW_ROOM_DEGREES = 15;
const MAX_HYSTERESIS_DEGREES = 30;
/** The temperatures at which boards have their trips. */
const USUAL_DEGREES = { min: 20, max: 150 };

export const tripUnit: PowerRule = {
  code: "thermal-trip-unit",
  severity: "warning",
  summary: "A trip's temperature or hysteresis is not in millidegrees",
  explanation: `
Both are in thousandths of a degree Celsius. A temperature that is written in degrees is always exceeded: a passive trip
throttles all the time, and a critical trip shuts the board down as it boots. kwatt also reports a passive or critical
trip at 15 °C or less, which has probably lost a zero, and any trip above 250 °C.

Vendors' kernels also have zones that count mA, mV, percent or whole degrees. There, a trip is reported only if most
trips on the same sensor device are in millidegrees. The quick fix is offered only where the unit is certain.`,
  needs: "values",
  about: [],
  *check({ platform: { thermalZones, vendorKernel } }) {
    for (const zones of groupedBy(thermalZones, ({ node }) => readPhandle(node, "thermal-sensors") ?? node)) {
      const isThermometer = countsMillidegrees(zones);
      if (vendorKernel && !isThermometer) continue;
      for (const { node, trips } of zones) {
        // One channel of a vendor's thermometer may watch for cold, or give a flag.
        const isMeant = ({ millicelsius = 0 }: Trip): boolean =>
          vendorKernel !== undefined && (node.property("tracks-low") !== undefined || millicelsius < USUAL_DEGREES.min);
        for (const trip of trips) if (!isMeant(trip)) yield* wrongUnits(trip, isThermometer);
      }
    }
  },
};

function countsMillidegrees(zones: readonly ThermalZone[]): boolean {
  const values = zones.flatMap(({ trips }) => trips.flatMap(({ millicelsius }) => millicelsius ?? []));
  return 2 * values.filter((value) => isUsual(value / 1000)).length >= values.length;
}

function isUsual(degrees: number): boolean {
  return degrees >= USUAL_DEGREES.min && degrees <= USUAL_DEGREES.max;
}

function* wrongUnits(trip: Trip, isThermometer: boolean): Iterable<PowerReport> {
  const { node, type, millicelsius = 0, hysteresisMillicelsius: hysteresis = 0 } = trip;
  const isCertain = isThermometer || isUsual(millicelsius) || type === "critical";
  const inMillidegrees = (name: string, degrees: number) => () =>
    setValue(node.property(name), `<${Math.round(1000 * degrees)}>`);
  if (!isPlausibleTrip(trip)) {
    const isLow = millicelsius <= 1000 * MAX_DEGREES;
    let degrees = millicelsius;
    while (degrees > USUAL_DEGREES.max) degrees /= 10;
    const isGuessed = isLow && isCertain && isUsual(degrees);
    const ifLow = type === "critical" ? "The board shuts down as it boots." : "The trip is always exceeded.";
    const advice = isGuessed
      ? `For ${degrees} °C, write ${Math.round(1000 * degrees)}.`
      : "Check the number of digits.";
    yield {
      ...at(node, "temperature"),
      message: `temperature is in millidegrees, so this is ${formatMillicelsius(millicelsius)}. ${isLow ? ifLow : "The trip is never reached."} ${advice}`,
      fixes: isGuessed ? inMillidegrees("temperature", degrees) : undefined,
    };
  }
  if (hysteresis > 0 && hysteresis <= MAX_HYSTERESIS_DEGREES) {
    yield {
      ...at(node, "hysteresis"),
      message: `hysteresis is in millidegrees, so this is ${formatMillicelsius(hysteresis)}. The sensor's noise turns the trip on and off. For ${hysteresis} °C, write ${1000 * hysteresis}.`,
      fixes: isCertain ? inMillidegrees("hysteresis", hysteresis) : undefined,
    };
  }
}

/** A trip at or below 0 °C, or a cool one for a fan, is meant: it keeps the fan running, or guards against cold. */
export function isPlausibleTrip({ millicelsius = 0, type }: Trip): boolean {
  const least = type === "passive" || type === "critical" ? 1000 * BELOW_ROOM_DEGREES : MAX_DEGREES;
  return millicelsius <= 0 || (millicelsius > least && millicelsius <= 1000 * MAX_DEGREES);
}
