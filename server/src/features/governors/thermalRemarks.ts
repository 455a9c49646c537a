import type { Specifier } from "../../devicetree/read";
import { deepestCoolingState, entryAtCoolingState, milliwattsAtCoolingState } from "../../engine/thermal/cooling";
import type { Platform, ThermalZone } from "../../platform/platform";
import { type BoundCooling, boundCooling } from "../../platform/simulation/describedBoard";
import { type Allowance, type ZonePower, zonePower } from "../../platform/simulation/zonePower";
import { escapeMarkdown, markdownTable } from "../../text/markdown";
import type { SourceFile, Span } from "../../text/source";
import { formatKHz, formatMillicelsius } from "../../text/units";
import { domainTitle } from "../energy/wording";
import { isIn, type Remark } from "./remark";

/** Beyond this many devices, the hint would be too long. */
const MOST_NAMED = 3;

/** On `sustainable-power`, the frequencies that it allows; on each cooling device, those that its limits mean. */
export function thermalRemarks(platform: Platform, file: SourceFile): Remark[] {
  return platform.thermalZones.flatMap((zone) => [
    ...budgetRemarks(platform, file, zone),
    ...zone.maps.flatMap((map) =>
      boundCooling(platform, map).flatMap((cooling): Remark[] => {
        const subject = spanOf(cooling.device.specifier);
        if (!isIn(file, subject)) return [];
        return [{ kind: "coolingMaps", subject, label: capLabel(cooling), explain: () => explainCap(cooling) }];
      }),
    ),
  ]);
}

/** A macro may have put the cells in another place than the phandle. */
function spanOf({ phandle: { span }, args }: Specifier): Span {
  const last = args.at(-1)?.span;
  return last?.file === span.file && last.end > span.end ? span.file.span(span.start, last.end) : span;
}

function budgetRemarks(platform: Platform, file: SourceFile, zone: ThermalZone): Remark[] {
  const subject = zone.node.property("sustainable-power")?.nameSpan;
  const milliwatts = zone.sustainablePowerMilliwatts;
  if (!milliwatts || !isIn(file, subject)) return [];
  const power = zonePower(platform, zone);
  if (!power) return [];
  const allowances = power.allowedBy(milliwatts);
  const named = allowances.slice(0, MOST_NAMED).map((each) => `${shortName(each)} ${frequencyText(each, 3)}`);
  const verb =
    milliwatts < power.leastMilliwatts
      ? "too low even for"
      : milliwatts < power.mostMilliwatts
        ? "allows"
        : "allows the top:";
  const label = `${verb} ${named.join(" · ")}${allowances.length > MOST_NAMED ? " …" : ""}`;
  return [{ kind: "sustainablePower", subject, label, explain: () => explainBudget(milliwatts, power, allowances) }];
}

/** A device's name starts with its address. */
function shortName({ domain }: Allowance): string {
  return domain.name.replace(/^[0-9a-f]+\./, "");
}

function frequencyText({ lowKHz, frequencyKHz }: Allowance, digits: number): string {
  return [...new Set([lowKHz, frequencyKHz])].map((kHz) => formatKHz(kHz, digits)).join(" or ");
}

function explainBudget(milliwatts: number, power: ZonePower, allowances: readonly Allowance[]): string {
  const rows = allowances.map((each) => [
    escapeMarkdown(domainTitle(each.domain)),
    `${each.grantedMilliwatts} mW`,
    frequencyText(each, 7),
  ]);
  const { controlMillicelsius, switchOnMillicelsius, leastMilliwatts, mostMilliwatts } = power;
  const waking =
    switchOnMillicelsius === undefined ? "" : ` It starts to act at ${formatMillicelsius(switchOnMillicelsius)}.`;
  return [
    `**${milliwatts} mW** is power_allocator's budget at ${formatMillicelsius(controlMillicelsius)}: more below, ` +
      `less above.${waking} With every device fully busy, starting from the top, it settles at:`,
    markdownTable(["Device", "Granted", "Frequency"], rows, "lrr"),
    `Together they draw from ${leastMilliwatts} to ${mostMilliwatts} mW. Idle devices leave more for the others, ` +
      "and step_wise does not read this property.",
  ].join("\n\n");
}

function capLabel({ domain, lowerState, upperState }: BoundCooling): string {
  const caps = [...new Set([lowerState, upperState])].map((state) => entryAtCoolingState(domain, state));
  return `caps at ${domain.hidden ? "≈ " : ""}${caps.map((cap) => formatKHz(cap?.frequencyKHz ?? 0)).join(" to ")}`;
}

function explainCap({ domain, lowerState, upperState }: BoundCooling): string {
  const hasPower = milliwattsAtCoolingState(domain) !== undefined;
  const rows = domain.states.map((_, state) => {
    const cap = formatKHz(entryAtCoolingState(domain, state)?.frequencyKHz ?? 0, 7);
    const cells = [`${state}`, cap, ...(hasPower ? [`${milliwattsAtCoolingState(domain, state) ?? 0} mW`] : [])];
    return state >= lowerState && state <= upperState ? cells.map((cell) => `**${cell}**`) : cells;
  });
  return [
    `**Cooling states of ${escapeMarkdown(domainTitle(domain))}.** Of 0 to ${deepestCoolingState(domain)}, this map may use ` +
      `${lowerState} to ${upperState}.${domain.cpus.length > 1 ? " The policy has one cooling device, under its first CPU." : ""}`,
    markdownTable(["State", "Top frequency", ...(hasPower ? ["Fully busy"] : [])], rows, "rrr"),
    ...(domain.hidden ? [`${domain.hidden.where} This holds if the chip has exactly the tree's OPPs.`] : []),
  ].join("\n\n");
}
