import { RISK_WINDOW_MS, type RiskFill, riskTypeOf, riskTypes, riskWeight } from '#shared/protocol/ugw/risk-mitigation';

export interface Counted extends RiskFill {
  /** By the exchange's clock where it gives one, since a replay delivers old fills all at once. */
  readonly atUs: number;
}

/** How much of one underlying traded within the exchange's window. It sees only one session's fills. */
export interface Gauge {
  window: Counted[];
  /** By the code of each type of limit, since the type may be learnt only later. */
  peaks: Record<string, number>;
  latestUs: number;
}

const MOST_COUNTED = 2000;

export function emptyGauge(): Gauge {
  return { window: [], peaks: {}, latestUs: 0 };
}

export function readingOf({ window }: Gauge, code: string): number {
  const type = riskTypeOf(code);
  return type ? Math.round(100 * window.reduce((sum, fill) => sum + riskWeight(type, fill), 0)) / 100 : 0;
}

export function count(gauge: Gauge, counted: Counted, timeUs: number): void {
  const within = ({ atUs }: Counted): boolean => Math.abs(counted.atUs - atUs) < RISK_WINDOW_MS * 1000;
  gauge.window = [...gauge.window.filter(within).slice(1 - MOST_COUNTED), counted];
  gauge.latestUs = timeUs;
  for (const { code } of riskTypes) gauge.peaks[code] = Math.max(gauge.peaks[code] ?? 0, readingOf(gauge, code));
}
