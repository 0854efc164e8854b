/** The legs of a strategy or of a complex cross, as they are typed. */
import { type LegFields, legFields, type OptionSide, SecurityType, sideCodes } from './order-fields';
import { STANDARD_CONTRACT_SIZE } from './series';
import { instrumentWords, type Leg, legDefinition, legOf } from './strategy';
import type { TicketReader } from './ticket';

export interface LegTicket {
  readonly side: OptionSide;
  /** Contracts, or shares, in one strategy. */
  readonly ratio: string;
  readonly kind: Leg['kind'];
  /** A series, or the stock's symbol. */
  readonly instrument: string;
  readonly openClose: string;
}

export const blankLeg: LegTicket = { side: 'buy', ratio: '1', kind: 'option', instrument: '', openClose: 'O' };

export function legTicketOf(leg: Leg, openClose = blankLeg.openClose): LegTicket {
  return { side: leg.side, ratio: String(leg.ratio), kind: leg.kind, instrument: instrumentWords(leg), openClose };
}

export interface LegsReading {
  /** Numbered from 1, in the ticket's order. */
  readonly fields: LegFields[];
  /** Absent until every leg can be read. */
  readonly legs: Leg[] | undefined;
}

export function readLegs(
  tickets: readonly LegTicket[],
  reader: TicketReader,
  path = '',
  contractSize = STANDARD_CONTRACT_SIZE,
): LegsReading {
  const fields = tickets.map(({ side, ratio: typedRatio, kind, instrument, openClose }, index) => {
    const at = `${path}Legs[${index}].`;
    const ratio = reader.quantity(`${at}LegRatioQty`, typedRatio);
    const numbered = { LegRefID: index + 1, OpenClose: openClose };
    if (kind === 'stock') {
      return legFields({
        ...numbered,
        ...legDefinition({ kind, side, ratio, symbol: instrument.trim().toUpperCase() }),
      });
    }
    const series = reader.series(`${at}Symbol`, instrument);
    const definition = series
      ? legDefinition({ kind, side, ratio, series })
      : { Side: sideCodes[side], LegRatioQty: ratio, SecurityType: SecurityType.option };
    return legFields({ ...numbered, ...definition, UnderlyingQty: contractSize });
  });
  const complete = fields.length > 0 && fields.every((leg) => leg.Symbol !== '' && leg.LegRatioQty > 0);
  return { fields, legs: complete ? fields.map(legOf) : undefined };
}
