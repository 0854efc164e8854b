/**
 * Pillar's liquidity indicators and the BillingRate that UTPDirect gives for each, from "Functional Differences –
 * CCG/UTP Direct vs. NYSE Pillar Gateway". An indicator has one rate, but a rate may stand for many indicators.
 */
import { toUnits, UNITS_PER_DOLLAR } from '../decimal';
import type { MessageLine } from '../protocol/message';

export interface LiquidityCode {
  readonly code: string;
  readonly billingRate: string;
  readonly meaning: string;
  /** `only` and `never` split a pair of codes at $1.00; `either` has no such twin. */
  readonly belowDollar: 'only' | 'never' | 'either';
}

/** A rate, a code, its twin for trades below $1.00 where it has one, and the meaning. */
type Row = readonly [billingRate: string, code: string, belowDollar: string | null, meaning: string];

const rows: readonly Row[] = [
  ['2', 'A', 'AZ', 'Added, limit order'],
  ['12', 'AML', 'AMZ', 'Added, midpoint order'],
  ['2', 'AND', 'ANZ', 'Added, not displayed'],
  ['2', 'AB', null, 'Added, non-routable and working away from its displayed price'],
  ['2', 'ASP', 'ASPZ', 'Added, set the NBBO with priority'],
  ['2', 'AJP', 'AJPZ', 'Added, joined the NBBO with priority'],
  ['2', 'ASB', null, 'Added, set the BBO'],
  ['13', 'ARE', 'AREZ', 'Added, retail designation'],
  ['8', 'ARP', null, 'Added, retail price improvement'],
  ['2', 'ADR', null, 'Added, D order using discretion'],

  ['1', 'R', 'RZ', 'Removed, limit or market order'],
  ['1', 'RI', 'RIZ', 'Removed, limit IOC'],
  ['11', 'RML', 'RMZ', 'Removed, midpoint order'],
  ['1', 'RND', 'RNZ', 'Removed, not displayed'],
  ['9', 'RRT', null, 'Removed, retail type 1'],
  ['14', 'RRM', null, 'Removed at the midpoint, retail designation'],
  ['1', 'RDA', null, 'Removed, D order'],

  ['5', 'OM', 'OMZ', 'Opening or reopening, market order'],
  ['5', 'OL', 'OLZ', 'Opening or reopening, limit order'],
  ['5', 'O', 'OZ', 'Opening or reopening, limit on open or D order'],

  ['4', 'CM', 'CMZ', 'Close, market order or MOC'],
  ['6', 'CL', 'CLZ', 'Close, limit order'],
  ['7', 'C', 'CZ', 'Close, LOC'],
  ['15', 'CIO', 'CIOZ', 'Close, imbalance offset'],
  ['16', 'CED', 'CEDZ', 'Close, D order entered over 25 minutes before'],
  ['6', 'CMD', 'CMDZ', 'Close, D order entered 25 to 3 minutes before'],
  ['17', 'CLD', 'CLDZ', 'Close, D order entered in the last 3 minutes'],

  ['N', 'XN', 'XNZ', 'Routed to NYSE'],
  ['A', 'XA', 'XAZ', 'Routed to NYSE American, or primary-only removing there'],
  ['P', 'XP', 'XPZ', 'Routed to NYSE Arca, or primary-only removing there'],
  ['C', 'XC', 'XCZ', 'Routed to NYSE National'],
  ['A', 'XAO', null, 'Routed to the NYSE American opening or reopening'],
  ['P', 'XPO', null, 'Routed to the NYSE Arca opening or reopening'],
  ['T', 'XQ', 'XQZ', 'Routed to Nasdaq'],
  ['Z', 'XZ', 'XZZ', 'Routed to BATS Z'],
  ['B', 'XB', 'XBZ', 'Routed to Nasdaq BX'],
  ['D', 'XD', 'XDZ', 'Routed to FINRA ADF'],
  ['J', 'XJ', 'XJZ', 'Routed to EDGA'],
  ['K', 'XK', 'XKZ', 'Routed to EDGX'],
  ['M', 'XM', 'XMZ', 'Routed to the Chicago Stock Exchange'],
  ['X', 'XX', 'XXZ', 'Routed to Nasdaq PSX'],
  ['Y', 'XY', 'XYZ', 'Routed to BATS Y'],
  ['V', 'XV', 'XVZ', 'Routed to IEX'],
  ['L', 'XL', 'XLZ', 'Routed to LTSE'],
  ['U', 'XU', 'XUZ', 'Routed to MEMX'],
  ['H', 'XH', 'XHZ', 'Routed to MIAX'],

  ['A', 'XAA', null, 'Primary-only, added at NYSE American'],
  ['A', 'XAW', null, 'Primary-only, routed on by NYSE American'],
  ['A', 'XAC', null, 'Primary-only, in the NYSE American close'],
  ['P', 'XPA', null, 'Primary-only, added at NYSE Arca'],
  ['P', 'XPW', null, 'Primary-only, routed on by NYSE Arca'],
  ['P', 'XPC', null, 'Primary-only, in the NYSE Arca close'],
  ['T', 'XQA', 'XQZD', 'Primary-only at Nasdaq'],
  ['Z', 'XZA', 'XZZD', 'Primary-only at BATS Z'],
  ['V', 'XVA', 'XVZD', 'Primary-only at IEX'],
  ['L', 'XLA', 'XLZD', 'Primary-only at LTSE'],

  ['18', 'ZB', 'ZBZ', 'Floor broker cross'],
];

export const liquidityCodes: readonly LiquidityCode[] = rows.flatMap(
  ([billingRate, code, twin, meaning]): LiquidityCode[] =>
    twin === null
      ? [{ code, billingRate, meaning, belowDollar: 'either' }]
      : [
          { code, billingRate, meaning, belowDollar: 'never' },
          { code: twin, billingRate, meaning: `${meaning}, below $1.00`, belowDollar: 'only' },
        ],
);

const byCode = new Map(liquidityCodes.map((entry) => [entry.code, entry]));

export function liquidityCodeOf(code: string): LiquidityCode | undefined {
  return byCode.get(code);
}

/** A fill's rate or away market, without the display tier or market maker that may follow a slash. */
export function billingRateOf({ fields }: MessageLine): string {
  return String(fields.BillingRate || fields.ExecAwayMktID || fields.BillingIndicator || '').split('/')[0] ?? '';
}

/** The indicators that Pillar Gateway could give a UTPDirect fill. Empty for any other message. */
export function pillarCodesOf(line: MessageLine): LiquidityCode[] {
  const { LastPrice: price } = line.fields;
  if (!('BillingRate' in line.fields) || typeof price !== 'string') return [];
  const rate = billingRateOf(line);
  const excluded = toUnits(price) < UNITS_PER_DOLLAR ? 'never' : 'only';
  return liquidityCodes.filter(({ billingRate, belowDollar }) => billingRate === rate && belowDollar !== excluded);
}
