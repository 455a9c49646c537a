import { kernelTreeFiles } from "./project";
import { SOC } from "./smallBoard";

export const TYPING_TREE = {
  ...kernelTreeFiles(),
  "arch/arm64/Kconfig": "",
  "soc.dtsi": SOC,
  Kconfig: `${["NAP", "NAP_LONG", "YAWN"].map((name) => `config ${name}\n\tbool "${name}"\n`).join("")}config DOZE\n\tint "Doze"\n\tdefault 100\nsource "kernel/Kconfig"\n`,
};

/**
 * For each language that kwatt completes: how a file starts, and lines that a user types to their end.
 * `opener` is the start of a line that must bring up a list with `offered` in it.
 */
export const TYPED_LINES = [
  {
    name: "power.config",
    start: "# For you and your board.\nCONFIG_YAWN=y\n",
    opener: "CONFIG_NA",
    offered: "CONFIG_NAP_LONG",
    lines: ["CONFIG_NAP=y", "CONFIG_DOZE=10", "# CONFIG_NAP_LONG is not set"],
  },
  {
    name: "kernel/Kconfig",
    start: "config REST\n",
    opener: "\tdepends on NA",
    offered: "NAP_LONG",
    lines: ["\tbool", "\tdefault y", "\tdepends on NAP", '\tdefault "y"'],
  },
  {
    name: "board.dts",
    start: '/dts-v1/;\n#include "soc.dtsi"\n&big {\n',
    end: "\n};\n",
    opener: "\tdynamic-p",
    offered: "dynamic-power-coefficient",
    lines: ["\t/* Off. */", '\tstatus = "okay";', "\tcpu-idle-states = <&sleep>;", "\tcache {"],
  },
  {
    name: "tune.sh",
    start: "#!/bin/sh\n",
    opener: "cat /sys/power/pm_",
    offered: "pm_async",
    lines: ["echo 0 > /sys/power/pm_async", 'cat "/sys/power/state"', "cd /sys/power"],
  },
  {
    name: "sysfs.conf",
    start: "",
    opener: "power/mem_sleep = d",
    offered: "deep",
    lines: ["power/mem_sleep = deep", "power/pm_async = 1"],
  },
  {
    name: "tlp.conf",
    start: "TLP_ENABLE=1\n",
    opener: "CPU_SCALING_GOVERNOR_ON_AC=p",
    offered: "powersave",
    lines: ["CPU_SCALING_GOVERNOR_ON_AC=powersave", "CPU_BOOST_ON_AC=1", 'CPU_ENERGY_PERF_POLICY_ON_AC="power"'],
  },
  {
    name: "tuned.conf",
    start: "[cpu]\n",
    opener: "gov",
    offered: "governor",
    lines: ["governor=ondemand|powersave", "energy_perf_bias=power", "no_turbo=1", "[sysctl]"],
  },
  {
    name: "extlinux.conf",
    start: "label linux\n",
    opener: "append intel_ps",
    offered: "intel_pstate",
    lines: ["append intel_pstate=passive", "append cpuidle.off=1"],
  },
];
