import type { MessageLine } from '../message';
import type { ComplexSymbol } from './complex-symbols';
import { legOf } from './strategy';
import type { UgwFields } from './ugw';

interface Remembered {
  readonly symbol: string;
  /** An r.1, with its legs as a buyer of the symbol trades them. */
  readonly line: MessageLine;
}

export function knownSymbol({ symbol, line }: Remembered): ComplexSymbol {
  return { symbol, legs: (line.fields as UgwFields<'r.1'>).Legs.map(legOf) };
}

export function knownSymbols(remembered: readonly Remembered[]): ComplexSymbol[] {
  return remembered.map(knownSymbol);
}
