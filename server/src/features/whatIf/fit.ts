/** A dynamic-power-coefficient from measurements, which `kwatt fit` prints and the preview draws. */
import { fitCoefficient, switchingLoad } from "../../engine/coefficientFit";
import type { DomainFacts, Platform } from "../../platform/platform";
import { assumableDomains } from "../../platform/whatIf/whatIf";
import { setProperty } from "../../rules/board/edits";
import { together } from "../../rules/folding";
import type { Fix } from "../../rules/rule";
import { type Measurement, readMeasurements } from "../../runtime/measurements";
import { Refusal } from "../../text/problem";
import { counted, formatMicrowatts } from "../../text/units";
import { domainTitle } from "../energy/wording";
import type { Table } from "../preview/view";

export interface FitQuery {
  readonly text: string;
  /** How many CPUs were fully busy during the measurements. The coefficient is that of one. */
  readonly busyCpus?: number;
  /** The name of the domain that was measured. */
  readonly domain?: string;
}

export interface FitReport {
  readonly coefficient: number;
  readonly constantMicrowatts: number;
  readonly busyCpus: number;
  readonly worstErrorPercent: number;
  /** In ascending frequency. */
  readonly measurements: readonly FittedMeasurement[];
  readonly notes: readonly string[];
}

export interface FittedMeasurement extends Measurement {
  /** From the whole-number coefficient, with the constant part. */
  readonly fittedMicrowatts: number;
  readonly errorPercent: number;
}

const PROPERTY = "dynamic-power-coefficient";
const POOR_FIT_PERCENT = 10;

export function fitReport({ text, busyCpus = 1 }: FitQuery): FitReport {
  if (!Number.isInteger(busyCpus) || busyCpus < 1)
    throw new Refusal("The number of busy CPUs is a whole number above 0.");
  const { rows, notes } = readMeasurements(text);
  const fit = fitCoefficient(rows);
  const coefficient = Math.round(fit.coefficient / busyCpus);
  if (!(coefficient >= 1 && coefficient < 2 ** 32)) {
    throw new Refusal(
      "No coefficient fits, because the power does not grow with V² × f as it should. Check the units and the order of the columns.",
    );
  }
  const constantMicrowatts = Math.round(fit.constantMicrowatts);
  const measurements = rows
    .toSorted((a, b) => a.frequencyKHz - b.frequencyKHz)
    .map((row) => {
      const fittedMicrowatts = Math.round(busyCpus * coefficient * switchingLoad(row)) + constantMicrowatts;
      const errorPercent = Number((100 * (fittedMicrowatts / row.microwatts - 1)).toFixed(1)) || 0;
      return { ...row, fittedMicrowatts, errorPercent };
    });
  const worstErrorPercent = Math.max(...measurements.map(({ errorPercent }) => Math.abs(errorPercent)));
  const doubts = [
    rows.length < 3 &&
      "With fewer than three OPPs, all the measured power counts as dynamic. Measure more OPPs to separate the constant part.",
    worstErrorPercent > POOR_FIT_PERCENT &&
      "The fit is poor. Check that the load was the same at each OPP, and that nothing was throttled.",
  ].flatMap((doubt) => doubt || []);
  return { coefficient, constantMicrowatts, busyCpus, worstErrorPercent, measurements, notes: [...notes, ...doubts] };
}

export function fitStatement({ coefficient }: FitReport): string {
  return `${PROPERTY} = <${coefficient}>;`;
}

export function fitSummary({ constantMicrowatts, busyCpus, measurements, worstErrorPercent }: FitReport): string {
  const constant =
    constantMicrowatts > 0 ? ` A constant ${formatMicrowatts(constantMicrowatts)} is not part of the coefficient.` : "";
  return `Fitted to ${counted(measurements.length, "measurement")} of ${counted(busyCpus, "busy CPU")}, with a largest error of ${worstErrorPercent}%.${constant}`;
}

export function fitTable({ measurements }: FitReport): Table {
  return {
    title: "Measured and fitted power",
    header: ["kHz", "µV", "measured µW", "fitted µW", "error"],
    alignment: "rrrrr",
    rows: measurements.map(({ frequencyKHz, microvolts, microwatts, fittedMicrowatts, errorPercent }) => ({
      cells: [
        ...[frequencyKHz, microvolts, microwatts, fittedMicrowatts].map((figure) => `${Math.round(figure)}`),
        `${errorPercent > 0 ? "+" : ""}${errorPercent.toFixed(1)}%`,
      ],
    })),
  };
}

/** The query may outlive a change of board, so a name that the board lacks means its first domain. */
export function measuredDomain(platform: Platform, query: FitQuery): DomainFacts | undefined {
  const domains = assumableDomains(platform);
  return domains.find(({ name }) => name === query.domain) ?? domains[0];
}

/** The kernel reads only the first CPU's, but another becomes the first when that one is offline at boot. */
export function coefficientFix(platform: Platform, domain: DomainFacts, coefficient: number): Fix | undefined {
  const cpus = platform.cpus.filter(({ id }) => domain.cpus.includes(id));
  const nodes = (cpus.length > 0 ? cpus : [domain]).flatMap(({ node }) => node ?? []);
  const title = `Write ${PROPERTY} = <${coefficient}> to ${domainTitle(domain)}`;
  const [fix] = together(
    title,
    nodes.map((node) => setProperty(node, PROPERTY, `<${coefficient}>`)),
  );
  return fix && { ...fix, title };
}
