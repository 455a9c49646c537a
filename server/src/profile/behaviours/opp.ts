import { since } from "../behaviour";

export const opp = {
  readsOppMicrowatt: since("5.18", "opp_parse_supplies() in drivers/opp/of.c"),
  /** A table may give voltages for only some OPPs, and power without a voltage. */
  voltageIsOptional: since("6.2", "opp_parse_supplies() in drivers/opp/of.c"),
};
