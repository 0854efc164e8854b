import type { ComplexSymbolRow } from '#shared/ipc/rows';
import { isBuy, type Leg } from '#shared/orders/terms';

export interface SavedNames {
  readonly named: ComplexSymbolRow[];
  readonly refused: string[];
  readonly wanted: [string, string][];
}

/** The same for a strategy whatever the order of its legs, and whether it is bought or sold. */
export function strategyKey(legs: readonly Leg[]): string {
  const nameOf = ({ series, symbol }: Leg): string => series ?? symbol;
  const sorted = [...legs].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const sense = isBuy(sorted[0]?.side ?? 'buy');
  return sorted.map((leg) => `${isBuy(leg.side) === sense ? '+' : '-'}${leg.ratio} ${nameOf(leg)}`).join(', ');
}

/** The complex symbols that the exchange has given today, and the strategies that still need one. */
export class StrategyNames {
  /** Each unnamed strategy, with the key of an order for it. */
  readonly wanted: Map<string, string>;
  private readonly bySymbol = new Map<string, ComplexSymbolRow>();
  private readonly byKey = new Map<string, ComplexSymbolRow>();
  private readonly refused: Set<string>;

  constructor(saved?: SavedNames) {
    this.wanted = new Map(saved?.wanted);
    this.refused = new Set(saved?.refused);
    for (const row of saved?.named ?? []) this.remember(row);
  }

  save(): SavedNames {
    return { named: this.all(), refused: [...this.refused], wanted: [...this.wanted] };
  }

  all(): ComplexSymbolRow[] {
    return [...this.bySymbol.values()];
  }

  named(symbol: string): ComplexSymbolRow | undefined {
    return this.bySymbol.get(symbol);
  }

  of(legs: readonly Leg[]): ComplexSymbolRow | undefined {
    return this.byKey.get(strategyKey(legs));
  }

  want(legs: readonly Leg[], orderKey: string): void {
    const key = strategyKey(legs);
    if (!this.byKey.has(key) && !this.refused.has(key)) this.wanted.set(key, orderKey);
  }

  /** `asked` are the legs of the request, which the exchange may have reduced to lower terms. */
  remember(row: ComplexSymbolRow, asked = row.legs): void {
    this.bySymbol.set(row.symbol, row);
    for (const key of [strategyKey(row.legs), strategyKey(asked)]) {
      this.byKey.set(key, row);
      this.wanted.delete(key);
    }
  }

  refuse(legs: readonly Leg[]): void {
    this.refused.add(strategyKey(legs));
    this.wanted.delete(strategyKey(legs));
  }
}
