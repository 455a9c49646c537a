import { BOARD, SOC } from "./smallBoard";

const WEAK_RAIL = `/ { rail: rail { compatible = "pwm-regulator"; regulator-name = "vdd_big";
	regulator-min-microvolt = <800000>; regulator-max-microvolt = <1150000>; }; };
&big { cpu-supply = <&rail>; };
`;

/** Four boards on one SoC, and one on another. One has a regulator that ends at 1.15 V, and one sets its own top voltage. */
export const BOARD_FAMILY = {
  "soc.dtsi": SOC,
  "plain.dts": BOARD,
  "twin.dts": BOARD,
  "weak.dts": BOARD + WEAK_RAIL,
  "own.dts": `${BOARD}&big_opps { opp-2000000000 { opp-microvolt = <1050000>; }; };\n`,
  "other/soc.dtsi": SOC,
  "other/stranger.dts": BOARD,
};

/** The big CPU's top power goes from 968000 to 400 × 1.2² × 2000 = 1152000 µW, and the weak board loses that OPP. */
export const RAISED = SOC.replace("<1100000>", "<1200000>");
export const RAISED_LINE = SOC.split("\n").findIndex((line) => line.includes("<1100000>"));
