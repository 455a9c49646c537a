import { describe, expect, test } from "vitest";
import { expectFindings, withCursor } from "../../support/marked";
import { project } from "../../support/project";

describe("a tool's keys get their attribute's checks", () => {
  test.each([
    [
      "tlp.d/10-laptop.conf",
      `CPU_SCALING_GOVERNOR_ON_BAT="powersafe" # quiet
                             ^^^^^^^^^ sysfs-unknown-governor
CPU_SCALING_MAX_FREQ_ON_BAT=1800
                            ^^^^ sysfs-wrong-unit
CPU_SCALING_MIN_FREQ_ON_SAV=2000000
CPU_SCALING_MAX_FREQ_ON_SAV=0
CPU_SCALING_MIN_FREQ_ON_AC=2000000
CPU_ENERGY_PERF_POLICY_ON_BAT=powersave
CPU_ENERGY_PERF_POLICY_ON_AC=balance_power
                             ^^^^^^^^^^^^^ sysfs-epp-under-performance
CPU_SCALING_GOVERNOR_ON_AC=performance
CPU_DRIVER_OPMODE_ON_AC=guided
CPU_BOOST_ON_AC=yes
                ^^^ sysfs-invalid-value
PLATFORM_PROFILE_ON_BAT="quiet low-power"
CPU_MAX_PERF_ON_BAT = 60
^^^^^^^^^^^^^^^^^^^^^^ sysfs-ignored-key
CPU_SCALING_GOVENOR_ON_SAV=powersave
^^^^^^^^^^^^^^^^^^^^^^^^^^ sysfs-ignored-key
#CPU_MIN_PERF_ON_AC=900
WIFI_PWR_ON_BAT=on`,
    ],
    [
      "quiet/tuned.conf",
      `[cpu]
governor=schedutil|ondemnd
                   ^^^^^^^ sysfs-unknown-governor
energy_perf_bias=powersave|power
force_latency=cstate.id:1|3
boost=true
max_perf_pct=\${limit}
[big]
type=cpu
min_perf_pct = 120 # all of it
               ^^^ sysfs-out-of-range
[sysctl]
kernel.sched_util_clamp_min=>2000
                             ^^^^ sysfs-out-of-range
[sysfs]
/sys/class/devfreq/*/min_freq=400
                              ^^^ sysfs-wrong-unit
[bootloader]
cmdline_a=+quiet intel_pstate=disabled
                              ^^^^^^^^ cmdline-invalid-value
cmdline_b=-idle=never`,
    ],
    [
      "auto-cpufreq.conf",
      `[charger]
scaling_min_freq = 2000000
energy_perf_bias = balance_power
turbo = on
        ^^ sysfs-invalid-value
[battery]
scaling_max_freq = 1000000
energy_performance_preference = powersave
                                ^^^^^^^^^ sysfs-invalid-value`,
    ],
    [
      "default/cpufrequtils",
      `GOVERNOR="ondemand"
MIN_SPEED=2GHz
          ^^^^ sysfs-min-above-max
MAX_SPEED=1500M`,
    ],
    [
      "families/demo.conf",
      `case $BOARD in
  one) CPUMIN=2000000 ;;
  two) CPUMAX=1000000 ;;
esac
[[ -z $CPUMAX ]] && CPUMAX=1800
                           ^^^^ sysfs-wrong-unit
declare -g CPUMIN=\${CPUMIN:="408000000"}
                             ^^^^^^^^^ sysfs-wrong-unit
# CPUMIN=3`,
    ],
    [
      "sysctl.d/50-eas.conf",
      `; clamps
-kernel/sched_energy_aware = 2
                             ^ sysfs-out-of-range
kernel.sched_util_clamp_mni = 100
       ^^^^^^^^^^^^^^^^^^^^ sysfs-misspelled
vm.swappiness = 10`,
    ],
    [
      "modprobe.d/power.conf",
      `options intel_idle max_cstate=1
                   ^^^^^^^^^^^^ cmdline-built-in-module
options usbcore autosuspend=never quirks=1:2:k
                            ^^^^^ cmdline-invalid-value`,
    ],
    [
      "profile/tuned.conf",
      `[variables]
intel_idle=max_cstate=1
[modules]
cpufreq_conservative=+r
intel_idle=+r, max_cstate=1
               ^^^^^^^^^^^^ cmdline-built-in-module
usbcore = autosuspend=never # for the dock
                      ^^^^^ cmdline-invalid-value
[bootloader]
cmdline=intel_pstate=disabled
                     ^^^^^^^^ cmdline-invalid-value`,
    ],
    [
      "cpupower-service.conf",
      `PERF_BIAS=20
          ^^ sysfs-out-of-range
EPP=balance_perf
    ^^^^^^^^^^^^ sysfs-invalid-value`,
    ],
    [
      "powerhint.json",
      `{ "Nodes": [
  { "Path": "/sys/devices/system/cpu/cpu4/cpufreq/scaling_min_freq", "Values": ["9999999", "0",
    "1200"] },
     ^^^^ sysfs-wrong-unit
  { "Path": "/dev/cpu_dma_latency", "Values": ["44"], "HoldFd": true },
  { "Path": "/dev/cpu_dma_latency", "Values": ["44"] },
             ^^^^^^^^^^^^^^^^^^^^ sysfs-request-closed
  { "Path": "/sys/class/devfreq/mif/min_freq", "Values": ["546000"] },
  { "Path": "vendor.hint", "Values": ["x"], "Type": "Property" }
] }`,
    ],
    [
      "tools.sh",
      `sudo cpupower -c 4 frequency-set -u 1.8GHz -d2G
                                             ^^ sysfs-min-above-max
cpufreq-set --max=1800
                  ^^^^ sysfs-wrong-unit
cpupower -c 6 frequency-set -g schedutil
cpupower -c 6 frequency-set -f 1200MHz
cpupower set -b 16
                ^^ sysfs-out-of-range
sysctl -qw kernel.sched_energy_aware=yes
                                     ^^^ sysfs-invalid-value
grubby --update-kernel=ALL --remove-args="idle=x" --args="idle=pol"
                                                               ^^^ cmdline-invalid-value
echo 12.5 > /sys/fs/cgroup/ui/cpu.uclamp.min
echo 512 > /dev/cpuctl/top-app/cpu.uclamp.max
     ^^^ sysfs-out-of-range`,
    ],
    [
      "limine.conf",
      `/Linux
  cmdline: quiet resume_offset=
                 ^^^^^^^^^^^^^^ cmdline-invalid-value`,
    ],
  ])("%s", (name, marked) => {
    expectFindings(name, marked);
  });
});

describe("writes that never arrive", () => {
  test.each([
    [
      "lost.sh",
      `#!/bin/bash
C=/sys/devices/system/cpu
echo 0>$C/cpu3/online
     ^ sysfs-value-as-descriptor
echo -n 1200000>$C/cpufreq/policy0/scaling_max_freq
        ^^^^^^^ sysfs-value-as-descriptor
echo 1 1>$C/cpu3/online 2>/dev/null
echo "1">$C/cpu3/online
sudo echo 1 > $C/cpu3/online
              ^^^^^^^^^^^^^^ sysfs-sudo-redirect
doas echo 1 > $C/cpu3/online
              ^^^^^^^^^^^^^^ sysfs-sudo-redirect
sudo sh -c "echo 1 > $C/cpu3/online"
echo 0 | tee /dev/cpu_dma_latency
             ^^^^^^^^^^^^^^^^^^^^ sysfs-request-closed
exec 3>/dev/cpu_dma_latency
{ echo 0; sleep 9; } > /dev/cpu_dma_latency
echo schedutil > $C/cpu4/cpufreq/scaling_governor
echo 1416000 > $C/cpufreq/policy4/scaling_setspeed
               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ sysfs-governor-not-chosen
echo 500 > $C/cpufreq/policy4/schedutil/rate_limit_us
echo 60 > $C/cpufreq/ondemand/up_threshold
echo 60 > $C/cpufreq/policy0/ondemand/up_threshold
echo ondemand | tee $C/cpufreq/policy*/scaling_governor
echo 5 > $C/cpufreq/conservative/freq_step
         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ sysfs-governor-not-chosen
echo 1 > /sys/module/intel_idle/parameters/max_cstate
                                           ^^^^^^^^^^ sysfs-read-only
echo 3 > /sys/module/processor/parameters/latency_factor`,
    ],
    ["dash.sh", "#!/bin/dash\necho 1200000>/sys/devices/system/cpu/cpu0/cpufreq/scaling_max_freq"],
    [
      "a.service",
      `ExecStart=/bin/echo deep >/sys/power/mem_sleep
                         ^^^^^^^^^^^^^^^^^^^^^ sysfs-redirect-without-shell
ExecStart=/bin/echo deep | tee /sys/power/mem_sleep
                         ^ sysfs-redirect-without-shell
ExecStart=/bin/sh -c "echo deep > /sys/power/mem_sleep"
ExecStart=/usr/bin/cpupower frequency-set -g perfromance
                                             ^^^^^^^^^^^ sysfs-unknown-governor`,
    ],
    [
      "a.rules",
      `RUN+="/bin/echo auto > /sys/bus/pci/devices/%k/power/control"
                     ^ sysfs-redirect-without-shell`,
    ],
  ])("%s", (name, marked) => {
    expectFindings(name, marked);
  });

  test("an attribute whose symbol is off in the config", () => {
    const config =
      "# Automatically generated file; DO NOT EDIT.\n# Linux/arm64 6.12.0 Kernel Configuration\nCONFIG_CPU_FREQ=y\n# CONFIG_UCLAMP_TASK is not set\n";
    const text = "sysctl kernel.sched_util_clamp_min=100\necho 1 > /sys/devices/system/cpu/cpufreq/boost\n";
    const { kwatt } = project({ "a.sh": text, ".config": config });
    return expect(
      kwatt("check", "a.sh", "--config", ".config", "--json").then(({ stdout }) => JSON.parse(stdout).diagnostics),
    ).resolves.toMatchObject([
      { code: "system-attribute-off", message: expect.stringContaining("CONFIG_UCLAMP_TASK") },
    ]);
  });
});

test("a vendor's folder whose name starts with cpu is not a CPU's", () => {
  expectFindings("a.sh", "cat /sys/devices/system/cpu/cpupm/cpupm/time_in_state");
});

test("Exynos counts devfreq in kHz, so a vendor's script gets neither a warning nor a hint", () => {
  const { service, path } = project({
    "a.sh": "#!/vendor/bin/sh\necho 546000 > /sys/class/devfreq/17000010.devfreq_mif/min_freq",
  });
  expect([service.findings(path("a.sh")), service.hints(path("a.sh"))]).toEqual([[], []]);
});

test.each([
  ["tlp.conf", "#CPU_SCALING_MAX_‸FREQ_ON_BAT=0", "scaling_max_freq"],
  ["tlp.conf", "CPU_BOOST_‸ON_BAT=0", "With `CPU_BOOST_ON_BAT`, TLP sets"],
  ["auto-cpufreq.conf", "[battery]\nturbo = ne‸ver", "`never`: turns boost off."],
  ["a.sh", "cpupower frequency-set --max 1.8‸GHz", "`1800000` is 1.8 GHz."],
  ["a.conf", "options processor max_‸cstate=1", "The deepest C-state"],
  ["a.sh", "cat /sys/kernel/debug/wakeup_‸sources", "active_since"],
  ["a.sh", "cat /sys/kernel/debug/tracing/events/power/cpu_idle/en‸able", "enters an idle state"],
  ["a.sh", "cat /sys/kernel/debug/pstate_snb/set‸point", "removed in Linux 4.14"],
  ["a.sh", "cat /sys/kernel/debug/energy_model/cpu0/un‸its", "Read flags instead"],
  ["cmdline.txt", "cpuidle_sysfs‸_switch", "can now always be written"],
])("hover in %s: %s", (name, marked, expected) => {
  const { service, file, offset } = withCursor(name, marked);
  expect(service.hover(file, offset)?.markdown).toContain(expected);
});

test.each([
  ["tlp.conf", "CPU_SCALING_GOVERNOR_ON_AC=‸", "schedutil"],
  ["tlp.conf", "CPU_‸", "CPU_BOOST_ON_AC"],
  ["tuned.conf", "[cpu]\n‸", "governor"],
  ["tuned.conf", "[cpu]\ngovernor=ondemand|‸", "powersave"],
  ["auto-cpufreq.conf", "[battery]\nturbo = ‸", "never"],
  ["a.sh", "cpupower frequency-set -g ‸", "schedutil"],
  ["a.conf", "options processor ‸", "max_cstate"],
])("completion in %s: %s", (name, marked, expected) => {
  const { service, file, offset } = withCursor(name, marked);
  expect(service.completions(file, offset).map(({ label }) => label)).toContain(expected);
});

test.each(["cpu_idle", "power:cpu_idle"])("doc finds the trace event %s", async (name) => {
  const { kwatt } = project();
  expect((await kwatt("doc", name)).stdout).toContain("enters an idle state");
  expect((await kwatt("doc", `${name}_nothing`)).exitCode).toBe(1);
});
