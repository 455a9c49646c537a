import { displayName, isAvailable, readString, readU32 } from "../../devicetree/read";
import { at, party, type PowerRule } from "../board/powerRule";

const CAPACITY = "capacity-dmips-mhz";
const COEFFICIENT = "dynamic-power-coefficient";

export const capacityMissing: PowerRule = {
  code: "capacity-missing",
  severity: "warning",
  summary: "The cores are of different types, but none has `capacity-dmips-mhz`",
  explanation: `
The kernel does not tell cores apart by \`compatible\`. Without capacities it gives every CPU 1024, so heavy tasks stay
on little cores and EAS does not start. Cores that share a \`compatible\`, as Qualcomm's do, count as different types if
one's coefficient is twice the other's. On 32-bit Arm, the kernel works out the capacity of a Cortex-A7 or A15 from
its \`clock-frequency\`.`,
  needs: "nodes",
  about: [CAPACITY],
  *check({ platform, cpus }) {
    if (!["arm", "arm64", "riscv"].includes(platform.arch) || cpus.some((cpu) => cpu.property(CAPACITY))) return;
    if (platform.cpus.some(({ statedCapacity }) => statedCapacity !== undefined)) return;
    const [first, ...others] = cpus.filter((cpu) => isAvailable(cpu) && cpu.property("compatible"));
    const kind = readString(first, "compatible");
    const coefficient = readU32(first, COEFFICIENT);
    const byName = others.find((cpu) => readString(cpu, "compatible") !== kind);
    const unlike = byName ?? others.find((cpu) => isFarApart(readU32(cpu, COEFFICIENT), coefficient));
    if (!first || !unlike) return;
    const [name, value] = byName ? ["compatible", `"${kind ?? ""}"`] : [COEFFICIENT, `coefficient ${coefficient ?? 0}`];
    yield {
      ...at(unlike, name),
      message: `${displayName(unlike)} is a different type of core from ${displayName(first)} (${value}), but no CPU has ${CAPACITY}. The scheduler assumes that they are equally fast, and EAS does not start. Add ${CAPACITY} to every CPU.`,
      related: party(first, "The other type of core", name),
    };
  },
};

function isFarApart(a = 0, b = 0): boolean {
  return Math.min(a, b) > 0 && Math.max(a, b) >= 2 * Math.min(a, b);
}
