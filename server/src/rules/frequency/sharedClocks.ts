import type { DtNode } from "../../devicetree/tree";
import { clockOf } from "../../platform/drivers/groups";
import { groupedBy } from "../../text/collections";
import { type BoardSubject } from "../board/board";
import { domainReferenceOf } from "./references";

/** CPUs that are not in a hardware or firmware domain, grouped by the clock that they run on. */
export function cpusByClock({ cpus }: BoardSubject): DtNode[][] {
  return groupedBy(cpus, (cpu) => (domainReferenceOf(cpu) ? undefined : clockOf(cpu)));
}
