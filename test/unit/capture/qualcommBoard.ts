/** Two CPUs, each in a hardware frequency domain of its own. */
export function qualcommBoard() {
  const cpu = (id: number, dmips: number) => `
		cpu${id}: cpu@${id} {
			device_type = "cpu";
			reg = <${id}>;
			capacity-dmips-mhz = <${dmips}>;
			dynamic-power-coefficient = <100>;
			qcom,freq-domain = <&cpufreq ${id}>;
			operating-points-v2 = <&opps${id}>;
		};`;
  const table = (id: number, megahertz: number[]) => `
	opps${id}: opp-table-${id} {
		compatible = "operating-points-v2";
		opp-shared;${megahertz.map((mhz) => `\n\t\topp-${mhz}000000 { opp-hz = /bits/ 64 <${mhz}000000>; };`).join("")}
	};`;
  return `/dts-v1/;
/ {
	compatible = "example,board";
	#address-cells = <1>;
	#size-cells = <1>;
	cpus {
		#address-cells = <1>;
		#size-cells = <0>;
		cpu-map { cluster0 { core0 { cpu = <&cpu0>; }; core1 { cpu = <&cpu1>; }; }; };${cpu(0, 512)}${cpu(1, 1024)}
	};${table(0, [576, 960])}${table(1, [300, 576, 960, 1152])}
	cpufreq: cpufreq@17d43000 {
		compatible = "qcom,cpufreq-hw";
		reg = <0x17d43000 0x1400>, <0x17d45800 0x1400>;
		clocks = <&xo>, <&xo>;
		clock-names = "xo", "alternate";
		#freq-domain-cells = <1>;
	};
	xo: clock { compatible = "fixed-clock"; #clock-cells = <0>; clock-frequency = <19200000>; };
};
`;
}
