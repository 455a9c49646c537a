/** Temperature over time. A device tree says nothing of thermal mass, so the whole chip is one lump that the user describes. */
import type { KernelProfile } from "../../profile/profile";
import { NS_PER_MS } from "../kernelModel";
import type { Cooler } from "../thermal/cooling";
import { type BoundTrip, pollsFaster, type ThermalGovernor, TripWatcher } from "../thermal/governor";
import type { ThermalGovernorKind } from "../thermal/governors";
import { allocatorTrips } from "../thermal/powerAllocator";
import type { Tunables } from "../tunables";
import type { RunContext } from "./context";
import type { SimulatedBoard, SimulatedZone } from "./board";

const STEP_MS = 10;
/** About a bare single-board computer. */
const PLAIN_MILLICELSIUS_PER_WATT = 20_000;

export interface HeatAssumptions {
  readonly ambientMillicelsius: number;
  readonly startMillicelsius: number;
  readonly millicelsiusPerWatt: number;
  readonly timeConstantMs: number;
  readonly otherMilliwatts: number;
}

export class Heat {
  readonly assumptions: HeatAssumptions;
  peakMillicelsius: number;
  /** The time with some cooling device in use. */
  throttledNs = 0;
  /** The first critical trip reached. The board would shut down there; the simulation goes on. */
  critical: { readonly zone: string; readonly atNs: number } | undefined;
  private exactMillicelsius: number;
  private microjoules = 0;
  private readonly zones: readonly Zone[];

  /** `microjoulesAt` gives the energy spent so far. */
  constructor(
    board: SimulatedBoard,
    governor: ThermalGovernorKind,
    private readonly coolers: ReadonlyMap<string, Cooler>,
    private readonly microjoulesAt: (nowNs: number) => number,
    tunables: Tunables,
    { alarms, observe }: RunContext,
  ) {
    this.assumptions = readAssumptions(board, tunables);
    this.exactMillicelsius = this.peakMillicelsius = this.assumptions.startMillicelsius;
    this.zones = board.zones.map((zone) => new Zone(board.kernel, zone, governor, coolers, tunables));
    const alarm = alarms.add((nowNs) => {
      if (nowNs > 0) this.warm(nowNs);
      observe?.({ kind: "temperature", atNs: nowNs, millicelsius: this.millicelsius });
      for (const zone of this.zones) {
        if (zone.sense(this.millicelsius, nowNs)) this.critical ??= { zone: zone.spec.name, atNs: nowNs };
      }
      alarms.set(alarm, nowNs + STEP_MS * NS_PER_MS);
    });
    alarms.set(alarm, 0);
  }

  get millicelsius(): number {
    return Math.round(this.exactMillicelsius);
  }

  private warm(nowNs: number): void {
    const { ambientMillicelsius, millicelsiusPerWatt, timeConstantMs, otherMilliwatts } = this.assumptions;
    const microjoules = this.microjoulesAt(nowNs);
    const milliwatts = (microjoules - this.microjoules) / STEP_MS + otherMilliwatts;
    this.microjoules = microjoules;
    const settled = ambientMillicelsius + (milliwatts * millicelsiusPerWatt) / 1000;
    this.exactMillicelsius = settled + (this.exactMillicelsius - settled) * Math.exp(-STEP_MS / timeConstantMs);
    this.peakMillicelsius = Math.max(this.peakMillicelsius, this.millicelsius);
    if ([...this.coolers.values()].some(({ state }) => state > 0)) this.throttledNs += STEP_MS * NS_PER_MS;
  }
}

/** The thermal core's part: when to read the sensor. */
class Zone {
  private readonly watcher: TripWatcher;
  private readonly governor: ThermalGovernor;
  private nextPollNs = 0;

  constructor(
    private readonly kernel: KernelProfile,
    readonly spec: SimulatedZone,
    kind: ThermalGovernorKind,
    coolers: ReadonlyMap<string, Cooler>,
    tunables: Tunables,
  ) {
    const trips = spec.trips.map((trip): BoundTrip => ({
      ...trip,
      bindings: trip.cooling.flatMap((cooling) => {
        const cooler = coolers.get(cooling.device);
        return cooler ? [{ ...cooling, cooler }] : [];
      }),
    }));
    this.watcher = new TripWatcher(trips);
    const canCool = trips.some(({ bindings }) => bindings.length > 0);
    this.governor = canCool
      ? kind.start(kernel, { ...spec, trips }, tunables.within(spec.name))
      : { manage: () => false };
  }

  /** Says whether a critical trip is reached. */
  sense(millicelsius: number, nowNs: number): boolean {
    const { pollingDelayMs, passiveDelayMs } = this.spec;
    const isInterrupted = pollingDelayMs === 0 && this.watcher.isCrossing(millicelsius);
    if (nowNs < this.nextPollNs && !isInterrupted) return false;
    const reading = this.watcher.read(millicelsius);
    const isPassive = pollsFaster(this.kernel, reading, this.governor.manage(reading));
    this.nextPollNs = nowNs + ((isPassive ? passiveDelayMs : 0) || pollingDelayMs || Infinity) * NS_PER_MS;
    return [...reading.tripped].some(({ type }) => type === "critical");
  }
}

function readAssumptions({ zones, kernel }: SimulatedBoard, tunables: Tunables): HeatAssumptions {
  const read = (name: string, description: string, value: number, min: number, max: number): number =>
    tunables.read({ name, description: `Assumed: ${description}`, default: value, min, max });
  const roomMillicelsius = 25_000;
  const ambientMillicelsius = read("ambient_mc", "the surroundings, in m°C", roomMillicelsius, -100_000, 200_000);
  // `sustainable-power` is what holds the control temperature, which tells the resistance.
  const stated = zones.find((zone) => zone.sustainablePowerMilliwatts && allocatorTrips(kernel, zone.trips).control);
  const riseMillicelsius = (allocatorTrips(kernel, stated?.trips ?? []).control?.millicelsius ?? 0) - roomMillicelsius;
  const implied = Math.round((riseMillicelsius * 1000) / (stated?.sustainablePowerMilliwatts ?? 1));
  const resistance = implied > 0 ? implied : PLAIN_MILLICELSIUS_PER_WATT;
  return {
    ambientMillicelsius,
    startMillicelsius: read("start_mc", "the chip at the start, in m°C", ambientMillicelsius, -100_000, 200_000),
    millicelsiusPerWatt: read("resistance_mc_per_w", "the lasting rise for each watt, in m°C", resistance, 1, 1e9),
    timeConstantMs: read("time_constant_ms", "the time to make 63% of a change, in ms", 2000, 1, 1e9),
    otherMilliwatts: read("other_power_mw", "heat that the Energy Model leaves out, in mW", 0, 0, 1e6),
  };
}
