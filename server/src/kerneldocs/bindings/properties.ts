/** The power properties: where each belongs, its unit, and what it means in our own words. */
import type { Role } from "./roles";

export type PropertyUnit =
  "Hz" | "µV" | "µA" | "µW" | "mW" | "ns" | "µs" | "ms" | "m°C" | "kB/s" | "kHz µV" | "%" | "psci";

export interface PowerProperty {
  readonly name: string;
  readonly roles: readonly Role[];
  readonly meaning: string;
  /** Files under the tree's bindings folder that may describe it, the newest name first. */
  readonly bindings: readonly string[];
  /** How a value is written, with `$1` for the cursor. None for a flag. */
  readonly form?: string;
  readonly unit?: PropertyUnit;
}

type Entry = readonly [name: string, form: string | undefined, meaning: string, unit?: PropertyUnit];

const FLAG = undefined;
const CELLS = "<$1>";
const REFERENCE = "<&$1>";
const STRING = '"$1"';

const OPP = ["opp/opp-v2-base.yaml", "opp/opp.txt"];
const CPU = ["arm/cpus.yaml", "arm/cpus.txt"];
const IDLE = ["cpu/idle-states.yaml", "arm/idle-states.yaml", "arm/idle-states.txt", "power/domain-idle-state.yaml"];
const ZONES = ["thermal/thermal-zones.yaml", "thermal/thermal.txt"];
const DOMAINS = ["power/power-domain.yaml", "power/power_domain.txt"];
const QUALCOMM = ["cpufreq/cpufreq-qcom-hw.yaml", "cpufreq/cpufreq-qcom-hw.txt"];
const PERFORMANCE = ["dvfs/performance-domain.yaml"];

function group(roles: readonly Role[], bindings: readonly string[], entries: readonly Entry[]): PowerProperty[] {
  return entries.map(([name, form, meaning, unit]) => ({ name, roles, bindings, form, meaning, unit }));
}

// prettier-ignore
export const POWER_PROPERTIES: readonly PowerProperty[] = [
  ...group(["opp"], OPP, [
    ["opp-hz", "/bits/ 64 <$1>", "The clock rate of this operating point, as a 64-bit number.", "Hz"],
    ["opp-microvolt", CELLS, "The voltage for this OPP: one value, or target, minimum and maximum, for each supply.", "µV"],
    ["opp-microwatt", CELLS, "The power drawn at this OPP. If the lowest OPP has it, the Energy Model uses it instead of the coefficient.", "µW"],
    ["opp-microamp", CELLS, "The most current that each supply must deliver at this OPP.", "µA"],
    ["opp-level", CELLS, "The performance state that this OPP stands for, on its provider's own scale."],
    ["opp-peak-kBps", CELLS, "The peak bandwidth requested at this OPP, for each interconnect path.", "kB/s"],
    ["opp-avg-kBps", CELLS, "The average bandwidth requested at this OPP, for each interconnect path.", "kB/s"],
    ["opp-supported-hw", CELLS, "Masks of the chip versions or speed bins that have this OPP. The driver supplies the chip's own."],
    ["opp-suspend", FLAG, "The device switches to this OPP before the system suspends. Of several, the fastest wins."],
    ["turbo-mode", FLAG, "A boost frequency: cpufreq uses it only while boost is on."],
    ["clock-latency-ns", CELLS, "How long a switch to this OPP takes. The table's longest becomes the policy's transition latency.", "ns"],
  ]),
  ...group(["opp", "device"], [...OPP, ...DOMAINS], [
    ["required-opps", REFERENCE, "OPPs of other tables, usually power domains', that must be in force as well."],
  ]),
  ...group(["opp-table"], OPP, [
    ["opp-shared", FLAG, "The devices that use this table change frequency together. Its CPUs form one cpufreq policy."],
  ]),
  ...group(["cpu", "device"], [...OPP, "opp/opp-v2.yaml"], [
    ["operating-points-v2", REFERENCE, "The OPP table: the frequencies and voltages at which this device can run."],
  ]),
  ...group(["cpu", "device"], ["opp/opp-v1.yaml", "opp/opp.txt"], [
    ["operating-points", CELLS, "The older form of OPP table: pairs of frequency and voltage.", "kHz µV"],
  ]),
  ...group(["cpu", "device"], CPU, [
    ["dynamic-power-coefficient", CELLS, "Power in µW for each MHz and V². The Energy Model multiplies it by each OPP's frequency and voltage squared."],
  ]),
  ...group(["cpu"], [...CPU, "cpu/cpu-capacity.txt"], [
    ["capacity-dmips-mhz", CELLS, "Work done per MHz, relative to the other CPUs. Times the top frequency, and scaled so that the best is 1024, it gives the scheduler's capacity."],
  ]),
  ...group(["cpu"], [...CPU, ...IDLE], [
    ["cpu-idle-states", REFERENCE, "This CPU's idle states beyond WFI, the shallowest first."],
  ]),
  ...group(["cpu"], ["cpufreq/cpufreq-dt.txt", "opp/opp-v1.yaml"], [
    ["cpu-supply", REFERENCE, "The regulator that powers this CPU. OPPs whose voltage it cannot give are disabled."],
    ["clock-latency", CELLS, "How long a frequency switch takes, for a CPU with `operating-points`.", "ns"],
    ["voltage-tolerance", CELLS, "How far the voltages of `operating-points` may be missed, either way.", "%"],
  ]),
  ...group(["cpu"], [...QUALCOMM, ...CPU], [
    ["qcom,freq-domain", REFERENCE, "The Qualcomm frequency controller, and which of its `reg` entries drives this CPU."],
  ]),
  ...group(["cpu", "device"], [...PERFORMANCE, ...CPU], [
    ["performance-domains", REFERENCE, "The hardware or firmware domain that sets this device's speed."],
  ]),
  ...group(["device"], QUALCOMM, [["#freq-domain-cells", "<${1:1}>", "How many cells follow this controller in `qcom,freq-domain`: one, the domain's index."]]),
  ...group(["device"], PERFORMANCE, [["#performance-domain-cells", CELLS, "How many cells follow this provider in `performance-domains`."]]),
  ...group(["cpu", "device"], [...DOMAINS, ...CPU], [
    ["power-domains", REFERENCE, "The power domains that must be on for this device to work."],
    ["power-domain-names", STRING, "A name for each entry of `power-domains`. On a CPU, \"psci\" is for idle states and \"perf\" for SCMI performance."],
  ]),
  ...group(["device"], DOMAINS, [
    ["#power-domain-cells", CELLS, "How many cells follow this provider in `power-domains`."],
    ["domain-idle-states", REFERENCE, "The states that this power domain may enter once all in it are idle, the shallowest first."],
  ]),
  ...group(["idle-state"], IDLE, [
    ["entry-latency-us", CELLS, "The longest time that entering this state takes.", "µs"],
    ["exit-latency-us", CELLS, "The longest time that leaving this state takes, once it has been entered.", "µs"],
    ["min-residency-us", CELLS, "The shortest sleep, entry included, for which this state saves energy: cpuidle's target residency.", "µs"],
    ["wakeup-latency-us", CELLS, "The longest time from a wakeup to running code. Without it, cpuidle takes entry plus exit latency.", "µs"],
    ["local-timer-stop", FLAG, "The CPU's own timer stops in this state, so a broadcast timer must wake it."],
    ["idle-state-name", STRING, "The state's description, as sysfs shows it in `desc`."],
    ["arm,psci-suspend-param", CELLS, "The `power_state` argument with which the kernel asks PSCI firmware for this state.", "psci"],
    ["riscv,sbi-suspend-param", CELLS, "The `suspend_type` argument with which the kernel asks SBI firmware for this state."],
  ]),
  ...group(["zone"], ZONES, [
    ["thermal-sensors", REFERENCE, "The sensor that gives this zone's temperature."],
    ["polling-delay", CELLS, "The time between readings while nothing is throttled. With 0, the sensor must interrupt.", "ms"],
    ["polling-delay-passive", CELLS, "The time between readings while a passive trip is exceeded.", "ms"],
    ["sustainable-power", CELLS, "The power that the zone can shed at its control temperature: power_allocator's base budget, on the Energy Models' scale.", "mW"],
    ["coefficients", CELLS, "A slope and an offset, which some sensor drivers apply to their reading."],
    ["critical-action", '"${1|shutdown,reboot|}"', "What the kernel does at the critical trip: shut down or reboot."],
  ]),
  ...group(["trip"], ZONES, [
    ["temperature", CELLS, "The temperature at which this trip takes effect.", "m°C"],
    ["hysteresis", CELLS, "How far below the trip the zone must cool before the trip ends.", "m°C"],
    ["type", '"${1|passive,active,hot,critical|}"', "What the trip does: \"active\" runs fans, \"passive\" throttles, \"hot\" notifies, \"critical\" shuts down."],
  ]),
  ...group(["cooling-map"], ZONES, [
    ["trip", REFERENCE, "The trip of this zone at which these devices start to cool."],
    ["cooling-device", "<&$1 THERMAL_NO_LIMIT THERMAL_NO_LIMIT>", "Devices that cool, each with the lowest and highest cooling state to use. State 0 is no cooling."],
    ["contribution", CELLS, "These devices' weight, against the zone's other maps, when a governor shares out the cooling."],
  ]),
  ...group(["cpu", "device"], ["thermal/thermal-cooling-devices.yaml", "thermal/thermal.txt"], [
    ["#cooling-cells", "<${1:2}>", "Makes this a cooling device. In a map, its phandle is followed by the lowest and the highest state. From Linux 7.3, a third cell before them picks one of several devices."],
  ]),
  ...group(["device"], ["thermal/thermal-sensor.yaml", "thermal/thermal.txt"], [
    ["#thermal-sensor-cells", CELLS, "How many cells follow this sensor in `thermal-sensors`: 1 if it has several channels, else 0."],
  ]),
  ...group(["device"], ["hwmon/pwm-fan.yaml", "hwmon/pwm-fan.txt"], [
    ["cooling-levels", CELLS, "A fan's duty cycle, from 0 to 255, for each cooling state."],
  ]),
  ...group(["device"], ["regulator/regulator.yaml", "regulator/regulator.txt"], [
    ["regulator-min-microvolt", CELLS, "The lowest voltage to which consumers may set this regulator.", "µV"],
    ["regulator-max-microvolt", CELLS, "The highest voltage to which consumers may set this regulator.", "µV"],
  ]),
  ...group(["device"], ["power/wakeup-source.txt"], [
    ["wakeup-source", FLAG, "This device can wake the system from suspend."],
  ]),
];

const BY_NAME = new Map(POWER_PROPERTIES.map((property) => [property.name, property]));

/** Names so plain that they mean something else in other nodes. */
const PLAIN_NAMES = ["type", "trip", "temperature", "hysteresis", "contribution", "coefficients"];

/** The entry for a name; `opp-microvolt-speed0` and the like have their stem's. A role rules out namesakes. */
export function powerProperty(name: string, role?: Role): PowerProperty | undefined {
  const found =
    BY_NAME.get(name) ?? (name.startsWith("opp-micro") ? BY_NAME.get(name.split("-", 2).join("-")) : undefined);
  return role && PLAIN_NAMES.includes(name) && !found?.roles.includes(role) ? undefined : found;
}
