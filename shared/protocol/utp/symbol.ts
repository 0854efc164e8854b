import { type Codes, meaningOf } from '../fields';

/** Appendix D. A suffix follows its root after one space: "BRK A". */
const suffixes: Codes = {
  A: 'Class A',
  B: 'Class B',
  CL: 'Called',
  ACL: 'Class A called',
  BCL: 'Class B called',
  AWI: 'Class A when issued',
  BWI: 'Class B when issued',
  CV: 'Convertible',
  CVCL: 'Convertible called',
  ACV: 'Class A convertible',
  BCV: 'Class B convertible',
  PR: 'Preferred',
  PRA: 'Preferred class A',
  PRB: 'Preferred class B',
  PRACL: 'Preferred class A called',
  PRBCL: 'Preferred class B called',
  PRACV: 'Preferred class A convertible',
  PRBCV: 'Preferred class B convertible',
  PRAWI: 'Preferred class A when issued',
  PRBWI: 'Preferred class B when issued',
  PRWI: 'Preferred when issued',
  PRAWD: 'Preferred class A when distributed',
  PRBWD: 'Preferred class B when distributed',
  PRWD: 'Preferred when distributed',
  PP: 'Partly paid',
  RT: 'Rights',
  RTWI: 'Rights when issued',
  U: 'Units',
  WS: 'Warrants',
  WSA: 'Warrants class A',
  WSB: 'Warrants class B',
  WSWI: 'Warrants when issued',
  WD: 'When distributed',
  WI: 'When issued',
};

export function isSymbol(symbol: string): boolean {
  return /^[A-Z][A-Z0-9]*( [A-Z]+)?$/.test(symbol);
}

export function suffixOf(symbol: string): string | undefined {
  return symbol.split(' ')[1];
}

export function suffixMeaning(symbol: string): string | undefined {
  return meaningOf(suffixes, suffixOf(symbol) ?? '');
}

/** What a trader typed ("brk.a", "BRK/A") in the gateway's form. */
export function normalizeSymbol(typed: string): string {
  return typed
    .trim()
    .toUpperCase()
    .replace(/[\s./-]+/, ' ');
}
