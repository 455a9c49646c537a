/** Needs only a POSIX shell with `grep`, `sed` and `tr`, as busybox and Android's toybox have them. */
export const CAPTURE_SCRIPT = String.raw`#!/bin/sh
# Prints what kwatt wants to know about a running board. It only reads.
# Run it as root, with debugfs mounted, and keep the output as NAME.capture:
#   kwatt capture | ssh root@board sh > board.capture
#   kwatt capture | adb shell sh > board.capture
# KWATT_ROOT names a folder that holds copies of sys/ and proc/, to be read in their place.

cd "$KWATT_ROOT/" || exit 1

show() {
	grep -s . /dev/null "$@" | while IFS= read -r line; do printf '/%s\n' "$line"; done
}

show_strings() {
	[ -r "$1" ] && printf '/%s:%s\n' "$1" "$(tr '\000' ' ' <"$1")"
}

echo "# kwatt capture: 1"
show proc/sys/kernel/osrelease proc/sys/kernel/arch proc/sys/kernel/sched_energy_aware proc/cmdline
show_strings sys/firmware/devicetree/base/model
show_strings sys/firmware/devicetree/base/compatible
show sys/class/dmi/id/product_name sys/power/state sys/power/mem_sleep
show sys/class/thermal/thermal_zone*/type sys/class/thermal/thermal_zone*/policy

cpu=sys/devices/system/cpu
show $cpu/cpu0/uevent $cpu/smt/active $cpu/cpuidle/* $cpu/intel_pstate/* $cpu/amd_pstate/* $cpu/cpufreq/*
for folder in $cpu/cpufreq/*/; do
	show "$folder"* "$folder"schedutil/*
done
for folder in $cpu/cpu[0-9]*; do
	show "$folder"/cpu_capacity "$folder"/cpuidle/driver/name "$folder"/cpuidle/state*/*
done

debug=sys/kernel/debug
set -- $debug/*
[ -e "$1" ] || echo "# debugfs: not readable, so the Energy Model and voltages are missing"
for folder in $debug/energy_model/*; do
	show "$folder"/* "$folder"/*/*
done
for folder in $debug/opp/*; do
	[ -L "$folder" ] || show "$folder"/*/rate_hz* "$folder"/*/available "$folder"/*/turbo "$folder"/*/supply-*/u_*
done

[ -n "$KWATT_ROOT" ] || dmesg 2>/dev/null | grep -E 'EM: |energy_model|cpu_capacity|[ _]opp|OPP|idle-states' | sed 's/^[^]]*] *//; s/^/# dmesg: /'
exit 0
`;
