import { UserError } from '../problem';
import type { Token } from './tokens';

export const MOST_FILTER_CHARACTERS = 65_536;
export const MOST_NESTING = 64;

/** Each operator's spellings, the usual one first. */
export const operators = {
  '==': ['==', 'eq'],
  '!=': ['!=', 'ne'],
  '<': ['<', 'lt'],
  '<=': ['<=', 'le'],
  '>': ['>', 'gt'],
  '>=': ['>=', 'ge'],
  contains: ['contains'],
  in: ['in'],
} as const;

export type Operator = keyof typeof operators;

export function operatorOf({ kind, text }: Token): Operator | undefined {
  if (kind !== 'word' && kind !== 'symbol') return undefined;
  const all = Object.keys(operators) as Operator[];
  return all.find((operator) => operators[operator].some((spelling) => spelling === text.toLowerCase()));
}

const connectives = { and: '&&', or: '||', not: '!' } as const;

export function isConnective({ kind, text }: Token, which: keyof typeof connectives): boolean {
  return kind === 'symbol' ? text === connectives[which] : kind === 'word' && text.toLowerCase() === which;
}

export function isSymbol({ kind, text }: Token, symbol: string): boolean {
  return kind === 'symbol' && text === symbol;
}

const SHOWN_CHARACTERS = 100;

/** A mistake in a filter, with the characters that it is in. */
export class FilterError extends UserError {
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: Pick<Token, 'start' | 'end'>) {
    super(message);
    this.start = start;
    this.end = end;
  }

  /** For a terminal: the message, the filter, and a line that marks the place. */
  pointingInto(source: string): string {
    const from = Math.max(0, this.start - SHOWN_CHARACTERS / 2);
    const shown = source.slice(from, from + SHOWN_CHARACTERS).replace(/\s/g, ' ');
    const marks = '^'.repeat(Math.max(1, Math.min(this.end, from + SHOWN_CHARACTERS) - this.start));
    return `Filter, column ${this.start + 1}: ${this.message}\n  ${shown}\n  ${' '.repeat(this.start - from)}${marks}`;
  }
}
