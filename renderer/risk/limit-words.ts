import { grouped } from '#shared/decimal';
import type { MitigationRow } from '#shared/ipc/rows';
import { RISK_WINDOW_MS, type RiskType, riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import { counted, listed } from '#shared/words';

/** "500 contracts", "1 trade", "100%". */
export function amountIn({ unit }: RiskType, amount: number): string {
  return unit === 'percent' ? `${grouped(amount)}%` : counted(amount, unit === 'trades' ? 'trade' : 'contract');
}

/** "500 contracts in 100 ms"; empty while the limit is not known. */
export function limitWords({ type: code, limit }: Pick<MitigationRow, 'type' | 'limit'>): string {
  const type = riskTypeOf(code ?? '');
  if (!type || limit === null) return '';
  return `${amountIn(type, limit)} in ${RISK_WINDOW_MS} ms${type.countsIoc ? '' : ', not counting IOC'}`;
}

/** The exchange takes no orders in it. */
export function isClosed({ state }: MitigationRow): boolean {
  return state === 'breached' || state === 'disabled';
}

const MOST_NAMED = 6;

/** "MSFT and SPY". A global breach closes every underlying, so a long list is cut short. */
export function namesOf(rows: readonly MitigationRow[]): string {
  const names = [...new Set(rows.map((row) => row.underlying))];
  const others = names.length > MOST_NAMED ? [counted(names.length - MOST_NAMED, 'other')] : [];
  return listed([...names.slice(0, MOST_NAMED), ...others], 'and');
}
