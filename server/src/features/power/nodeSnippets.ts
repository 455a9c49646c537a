/** Whole nodes to insert, shaped after their neighbours. */
import { baseName } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { roleOf } from "../../kerneldocs/bindings/roles";
import { oppLines } from "./oppSnippet";

export interface NodeSnippet {
  readonly label: string;
  readonly detail: string;
  /** Indented with tabs, from the node's own level. */
  readonly lines: readonly string[];
}

export function snippetsFor(parent: DtNode): NodeSnippet[] {
  if (roleOf(parent) === "opp-table") return [{ label: "opp", detail: "A new OPP", lines: oppLines(parent) }];
  switch (baseName(parent)) {
    case "":
      return [{ label: "opp-table", detail: "A new OPP table", lines: OPP_TABLE }];
    case "idle-states":
      return [idleState("cpu-sleep", hasRiscvCpus(parent) ? "riscv,idle-state" : "arm,idle-state", parent)];
    case "domain-idle-states":
      return [idleState("cluster-sleep", "domain-idle-state", parent)];
    case "thermal-zones":
      return [{ label: "thermal-zone", detail: "A new thermal zone", lines: ZONE }];
    case "trips":
      return [{ label: "trip", detail: "A new trip", lines: TRIP }];
    case "cooling-maps":
      return [{ label: "map", detail: "A new cooling map", lines: coolingMap(parent.children.length) }];
    default:
      return [];
  }
}

function idleState(name: string, compatible: string, parent: DtNode): NodeSnippet {
  const parameter = hasRiscvCpus(parent) ? "riscv,sbi-suspend-param" : "arm,psci-suspend-param";
  const lines = [
    `\${1:${name.replace("-", "_")}_${parent.children.length}}: \${2:${name}-${parent.children.length}} {`,
    `\tcompatible = "${compatible}";`,
    `\t${parameter} = <$3>;`,
    "\tentry-latency-us = <$4>;",
    "\texit-latency-us = <$5>;",
    "\tmin-residency-us = <$6>;",
    "};",
  ];
  return { label: name, detail: "A new idle state", lines };
}

function hasRiscvCpus({ parent }: DtNode): boolean {
  return parent?.children.some(({ properties }) => properties.some(({ name }) => name.startsWith("riscv,"))) ?? false;
}

function coolingMap(index: number): string[] {
  return [`map${index} {`, "\ttrip = <&$1>;", "\tcooling-device = <&$2 THERMAL_NO_LIMIT THERMAL_NO_LIMIT>;", "};"];
}

const OPP_TABLE = [
  "${1:cpu_opp_table}: ${2:opp-table-0} {",
  '\tcompatible = "operating-points-v2";',
  "\topp-shared;",
  "",
  "\t$0",
  "};",
];

const TRIP = [
  "${1:alert}: ${2:trip-alert} {",
  "\ttemperature = <${3:85000}>;",
  "\thysteresis = <${4:2000}>;",
  '\ttype = "${5|passive,active,hot,critical|}";',
  "};",
];

const ZONE = [
  "${1:soc}-thermal {",
  "\tpolling-delay-passive = <${2:100}>;",
  "\tpolling-delay = <${3:1000}>;",
  "\tthermal-sensors = <&$4>;",
  "",
  "\ttrips {",
  "\t\t${1:soc}_alert: trip-alert {",
  "\t\t\ttemperature = <${5:85000}>;",
  "\t\t\thysteresis = <2000>;",
  '\t\t\ttype = "passive";',
  "\t\t};",
  "",
  "\t\ttrip-critical {",
  "\t\t\ttemperature = <${6:105000}>;",
  "\t\t\thysteresis = <0>;",
  '\t\t\ttype = "critical";',
  "\t\t};",
  "\t};",
  "",
  "\tcooling-maps {",
  "\t\tmap0 {",
  "\t\t\ttrip = <&${1:soc}_alert>;",
  "\t\t\tcooling-device = <&$7 THERMAL_NO_LIMIT THERMAL_NO_LIMIT>;",
  "\t\t};",
  "\t};",
  "};",
];
