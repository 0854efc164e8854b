import './simulated-quote.css';
import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { SessionRow } from '#shared/ipc/rows';
import { usesBuiltInSimulator } from '#shared/settings/session-settings';
import type { QuotedLeg } from '#shared/simulator/net-quote';
import { phaseWords, type QuoteSide } from '#shared/simulator/views';
import { useDesk } from '../engine/desk';
import { useQuery } from '../engine/use-query';

const REFRESH_MS = 500;
const MOST_INSTRUMENT_CHARACTERS = 256;

interface SimulatedQuoteProps {
  readonly session: SessionRow;
  /** A symbol or a series, or the legs of a strategy as the order trades them. */
  readonly of: string | readonly QuotedLeg[] | undefined;
  /** Is given a price that was clicked. A strategy's is below zero for a credit. */
  readonly onPick?: (price: string) => void;
}

/** The built-in simulator's bid and offer, for a container of class `fields`. No other session has market data. */
export function SimulatedQuote({ session: { settings }, of = '', onPick }: SimulatedQuoteProps): ReactNode {
  const simulated = usesBuiltInSimulator(settings);
  const asks = simulated && of.length > 0 && of.length <= MOST_INSTRUMENT_CHARACTERS;
  const revision = useDesk(({ nowMs }) => asks && Math.floor(nowMs / REFRESH_MS));
  const params = { protocol: settings.protocol, of: typeof of === 'string' ? of : [...of] };
  const quote = useQuery('simulatedQuote', asks ? params : null, revision);
  if (!simulated) return null;

  // Legs that trade for a credit are being sold, so their quote is read from the other side, with no sign.
  const credit = !!quote?.offer?.price.startsWith('-');
  const amountOf = ({ price }: QuoteSide): string => grouped(credit ? price.slice(1) : price);
  const side = (name: 'Bid' | 'Offer', level: QuoteSide | null | undefined): ReactNode => (
    // The keyboard types a price, so Tab goes past these to the button that sends.
    <button type="button" tabIndex={-1} disabled={!level || !onPick} onClick={() => level && onPick?.(level.price)}>
      <span className="tone-quiet">{name}</span>
      <b className={name === 'Bid' ? 'tone-buy' : 'tone-sell'}>{level ? amountOf(level) : '–'}</b>
      {level && <span className="tone-quiet">×{grouped(level.qty)}</span>}
    </button>
  );
  return (
    <fieldset className="wide simulated-quote">
      <legend>
        {typeof of === 'string' || !asks
          ? 'Simulated quote'
          : `Simulated net ${credit ? 'credit' : 'quote'}, from the legs`}
        {quote && quote.phase !== 'open' && <b className="tone-warning"> · {phaseWords[quote.phase]}</b>}
      </legend>
      {side('Bid', credit ? quote?.offer : quote?.bid)}
      {side('Offer', credit ? quote?.bid : quote?.offer)}
    </fieldset>
  );
}
