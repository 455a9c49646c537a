/**
 * One little and one big CPU. By hand, on 6.12: power in µW = coefficient × V² × MHz, so the little CPU draws
 * 100 × 0.8² × 500 = 32000 and 100 × 1² × 1000 = 100000, and the big one 400 × 0.9² × 1000 = 324000 and
 * 400 × 1.1² × 2000 = 968000. The little CPU's capacity is 1024 × (512 × 1000) / (1024 × 2000) = 256.
 */
export const SOC = `/ {
	cpus {
		#address-cells = <1>;
		#size-cells = <0>;
		cpu-map {
			cluster0 { core0 { cpu = <&little>; }; };
			cluster1 { core0 { cpu = <&big>; }; };
		};
		little: cpu@0 {
			device_type = "cpu";
			reg = <0>;
			enable-method = "psci";
			capacity-dmips-mhz = <512>;
			dynamic-power-coefficient = <100>;
			operating-points-v2 = <&little_opps>;
			cpu-idle-states = <&sleep>;
			clocks = <&clock 0>;
			#cooling-cells = <2>;
		};
		big: cpu@100 {
			device_type = "cpu";
			reg = <0x100>;
			enable-method = "psci";
			capacity-dmips-mhz = <1024>;
			dynamic-power-coefficient = <400>;
			operating-points-v2 = <&big_opps>;
			cpu-idle-states = <&sleep>;
			clocks = <&clock 1>;
			#cooling-cells = <2>;
		};
		idle-states {
			entry-method = "psci";
			sleep: cpu-sleep {
				compatible = "arm,idle-state";
				arm,psci-suspend-param = <0x10000>;
				entry-latency-us = <100>;
				exit-latency-us = <200>;
				min-residency-us = <900>;
			};
		};
	};
	psci { compatible = "arm,psci-1.0"; method = "smc"; };
	clock: clock { #clock-cells = <1>; };
	sensor: sensor { #thermal-sensor-cells = <0>; };
	little_opps: opp-table-0 {
		compatible = "operating-points-v2";
		opp-500000000 { opp-hz = /bits/ 64 <500000000>; opp-microvolt = <800000>; };
		opp-1000000000 { opp-hz = /bits/ 64 <1000000000>; opp-microvolt = <1000000>; };
	};
	big_opps: opp-table-1 {
		compatible = "operating-points-v2";
		opp-1000000000 { opp-hz = /bits/ 64 <1000000000>; opp-microvolt = <900000>; };
		opp-2000000000 { opp-hz = /bits/ 64 <2000000000>; opp-microvolt = <1100000>; };
	};
	thermal-zones {
		soc-thermal {
			polling-delay-passive = <100>;
			polling-delay = <1000>;
			thermal-sensors = <&sensor>;
			trips { warm: warm { temperature = <85000>; hysteresis = <2000>; type = "passive"; }; };
			cooling-maps { map0 { trip = <&warm>; cooling-device = <&big 0 1>; }; };
		};
	};
};
`;

export const WITHOUT_COEFFICIENTS = SOC.replace(/dynamic-power.*/g, "");

/** The same CPUs in Qualcomm's frequency domains, whose voltages are in hardware. */
export const IN_HARDWARE = SOC.replace(/clocks = <&clock (\d)>/g, "qcom,freq-domain = <&hardware $1>")
  .replace(/opp-microvolt = <\d+>;/g, "")
  .replace(
    "\tclock: clock",
    `\thardware: cpufreq@1000 {
		compatible = "qcom,cpufreq-hw";
		reg = <0 0x1000 0x100>, <0 0x2000 0x100>;
		clocks = <&clock 0>, <&clock 1>;
		clock-names = "xo", "alternate";
		#freq-domain-cells = <1>;
	};
	clock: clock`,
  );

/** Nor are the frequencies in the tree. */
export const WITHOUT_TABLES = IN_HARDWARE.replace(/operating-points-v2 = .*/g, "");

export const BOARD = `/dts-v1/;
#include "soc.dtsi"
/ { model = "Small board"; };
&big { status = "okay"; };
`;

export const SMALL_BOARD = { "board.dts": BOARD, "soc.dtsi": SOC };

/** One second of the big CPU: a quarter busy at 2 GHz, the rest in cpu-sleep. */
export const TRACE = `  <idle>-0 [001] d..2 1.000000: cpu_frequency: state=2000000 cpu_id=1
  <idle>-0 [001] d..2 1.000000: cpu_idle: state=4294967295 cpu_id=1
  <idle>-0 [001] d..2 1.250000: cpu_idle: state=1 cpu_id=1
  <idle>-0 [001] d..2 2.000000: cpu_idle: state=4294967295 cpu_id=1
`;
