/** The dynamic-power-coefficient that best explains measured power, by least squares. */

export interface PowerSample {
  readonly frequencyKHz: number;
  readonly microvolts: number;
  readonly microwatts: number;
}

export interface CoefficientFit {
  /** In µW/MHz/V², not rounded. */
  readonly coefficient: number;
  /** The part of the power that does not grow with V² × f, such as the rest of the board's. */
  readonly constantMicrowatts: number;
}

/** V² × MHz: the power in µW that a coefficient of 1 gives. */
export function switchingLoad({ frequencyKHz, microvolts }: Omit<PowerSample, "microwatts">): number {
  return (microvolts / 1e6) ** 2 * (frequencyKHz / 1000);
}

/**
 * Fits power = coefficient × V² × f + constant. Any line passes through two points, so it takes three OPPs to tell
 * a constant from noise; and a constant below zero is no power. In both cases the line goes through the origin.
 */
export function fitCoefficient(samples: readonly PowerSample[]): CoefficientFit {
  const points = samples.map((sample) => ({ x: switchingLoad(sample), y: sample.microwatts }));
  const mean = (of: (point: { x: number; y: number }) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [meanX, meanY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const slope = mean(({ x, y }) => (x - meanX) * (y - meanY)) / mean(({ x }) => (x - meanX) ** 2);
  const constant = meanY - slope * meanX;
  if (new Set(points.map(({ x }) => x)).size >= 3 && constant > 0) {
    return { coefficient: slope, constantMicrowatts: constant };
  }
  return { coefficient: mean(({ x, y }) => x * y) / mean(({ x }) => x * x), constantMicrowatts: 0 };
}
