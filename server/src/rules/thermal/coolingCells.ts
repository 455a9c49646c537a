import { displayName, readSpecifiers } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { setProperty } from "../board/edits";
import { at, party, type PowerRule } from "../board/powerRule";

const CELLS = "#cooling-cells";
const DEVICES = "cooling-device";

export const coolingCells: PowerRule = {
  code: "thermal-cooling-cells",
  severity: "error",
  summary: "A cooling device has no `#cooling-cells`, or a map gives it the wrong number of cells",
  explanation: `
A node becomes a cooling device through \`#cooling-cells = <2>\`. Each entry of \`cooling-device\` is then its phandle, a
lowest state and a highest state. Linux 7.3 also takes three cells, the first of which is an index, and refuses more.
If one entry cannot be read, the kernel binds none of that map's devices. Before 6.12 it also skips the zone's later maps.`,
  needs: "nodes",
  about: [CELLS, DEVICES],
  *check({ platform }) {
    const reported = new Set<DtNode>();
    const { coolingCellsMayHaveIndex, badCoolingMapEndsBinding } = platform.kernel;
    const isRefused = (count: number): boolean => count < 2 || (coolingCellsMayHaveIndex && count > 3);
    const lost = badCoolingMapEndsBinding ? "this map or through the zone's later maps" : "this map";
    for (const { node: map, devices } of platform.thermalZones.flatMap(({ maps }) => maps)) {
      const { entries, fault } = readSpecifiers(map.property(DEVICES), CELLS);
      const device =
        fault?.kind === "no-cell-count"
          ? fault.phandle.target
          : devices.find(({ specifier }) => isRefused(specifier.args.length))?.node;
      if (device) {
        if (reported.has(device)) continue;
        reported.add(device);
        const property = device.property(CELLS);
        const span = devices.find(({ node }) => node === device)?.specifier.phandle.span ?? fault?.phandle.span;
        yield {
          ...at(device, CELLS),
          message: `${displayName(device)} is in a cooling map but has ${property ? `${CELLS} = <${property.cells[0]?.value ?? 0}>` : `no ${CELLS}`}. The kernel binds ${property ? "no such device" : `nothing through ${lost}`}. Give it ${CELLS} = <2>.`,
          related: span && [{ node: map, span, message: "It is used as a cooling device here" }],
          fixes: () => setProperty(device, CELLS, "<2>"),
        };
      } else if (fault ? !fault.phandle.unresolved : entries.length === 0) {
        yield {
          ...at(map, DEVICES),
          message: `${map.name} ${fault ? "has an entry with the wrong number of cells" : "has no cooling-device"}. The kernel binds nothing through ${lost}. Write each device as <&device lowest highest>, with THERMAL_NO_LIMIT for no limit.`,
          related: [...entries.map(({ provider }) => provider), fault?.phandle.target].flatMap((node) =>
            party(node, "A device's cell count", CELLS),
          ),
        };
      }
    }
  },
};
