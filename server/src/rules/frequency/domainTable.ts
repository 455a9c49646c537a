import { displayName } from "../../devicetree/read";
import { tableNodeOf } from "../../platform/oppTable";
import { cpusOf } from "../board/board";
import { copyProperty } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";
import { cpusByClock } from "./sharedClocks";

const TABLE = "operating-points-v2";

export const domainTable: PowerRule = {
  code: "domain-table-differs",
  severity: "warning",
  summary: "CPUs of one frequency domain or clock have different OPP tables",
  explanation: `
A hardware domain's driver loads the table of its first CPU and ignores the others'. Under cpufreq-dt, different tables
make different policies, and on one clock each of them overwrites what the other has set.`,
  needs: "nodes",
  about: [TABLE],
  *check(board) {
    const provided = board.platform.domains.filter(({ provider }) => provider).map((domain) => cpusOf(board, domain));
    for (const [groups, shared, consequence] of [
      [provided, "frequency domain", "The driver loads only the first CPU's table"],
      [cpusByClock(board), "clock", "They get separate policies, which overwrite each other's frequency"],
    ] as const) {
      for (const [leader, ...others] of groups) {
        const expected = tableNodeOf(leader);
        for (const cpu of others) {
          const table = tableNodeOf(cpu);
          // On a plain clock, a missing table has a rule of its own.
          if (!leader || table === expected || (groups !== provided && !(table && expected))) continue;
          yield {
            ...at(cpu, TABLE),
            message: `${displayName(cpu)} has ${table ? `the table ${displayName(table)}` : "no OPP table"}, but shares a ${shared} with ${displayName(leader)}, which has ${expected ? displayName(expected) : "none"}. ${consequence}. Use the same OPP table for both, or correct the ${shared}.`,
            related: party(leader, "The first CPU's table", TABLE),
            fixes: () => copyProperty(leader.property(TABLE), cpu),
          };
        }
      }
    }
  },
};
