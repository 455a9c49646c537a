#!/bin/sh
# Each write here has a mistake that kwatt finds.
P=/sys/devices/system/cpu/cpufreq/policy0
echo 1800 > $P/scaling_max_freq
echo 0>/sys/devices/system/cpu/cpu3/online
