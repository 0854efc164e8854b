import './quick-entry.css';
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Market } from '#shared/basket/read-row';
import { fromUnits, grouped } from '#shared/decimal';
import { nudgeLine, type QuickReading, readQuickEntry } from '#shared/quick-entry/quick-entry';
import { openPasted } from '../basket-ticket/open-basket';
import { sideTone } from '../ui/tone';
import { fillInTicket, ticketDestinations } from './destinations';

const examples: Readonly<Record<Market, string>> = {
  stock: 'b 500 ibm 214.35 ioc',
  option: 'b 10 msft 15 jan 27 450 c 3.40',
};

/** One typed line fills in the stock or the option ticket. It never sends: the ticket's button does. */
export function QuickEntry({ market }: { market: Market }): ReactNode {
  const [line, setLine] = useState('');
  const readingId = useId();
  const destinations = ticketDestinations();
  const reading = line.trim() === '' ? undefined : readQuickEntry(line, destinations);
  const order = reading && 'order' in reading ? reading.order : undefined;
  const session = order ? destinations.sessionNames[order.market] : '';

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, currentTarget: input } = event;
    if (key === 'Escape') setLine('');
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      event.preventDefault();
      const nudged = nudgeLine(line, key === 'ArrowUp' ? 1 : -1);
      if (!nudged) return;
      flushSync(() => setLine(nudged.line));
      input.setSelectionRange(nudged.caret, nudged.caret);
    }
    if (key !== 'Enter') return;
    // The input lies within the ticket's form, which Enter would send.
    event.preventDefault();
    if (reading && 'mistake' in reading) input.setSelectionRange(reading.mistake.start, reading.mistake.end);
    if (!order) return;
    setLine('');
    fillInTicket(order, session);
  };

  const onPaste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\r\n]/.test(text.trim())) return;
    event.preventDefault();
    void openPasted(text);
  };

  return (
    <div className="quick-entry">
      <input
        className="input"
        aria-label="Quick entry"
        aria-describedby={readingId}
        placeholder={`Quick entry: ${examples[market]}`}
        autoComplete="off"
        spellCheck={false}
        value={line}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
      <output id={readingId} className="floating">
        {reading && <Reading line={line} reading={reading} session={session} />}
      </output>
    </div>
  );
}

function Reading({ line, reading, session }: { line: string; reading: QuickReading; session: string }): ReactNode {
  if ('mistake' in reading) {
    const { start, end, message } = reading.mistake;
    const sentence = message.replace(/^./, (first) => first.toUpperCase());
    if (start === end) return <span className="tone-quiet">{sentence}</span>;
    return (
      <>
        <samp>
          {line.slice(0, start)}
          <mark>{line.slice(start, end)}</mark>
          {line.slice(end)}
        </samp>
        <span className="tone-bad">{sentence}</span>
      </>
    );
  }
  const { action, side, typeWords, valueUnits, ticket } = reading.order;
  const value = valueUnits !== undefined && `$${grouped(fromUnits(valueUnits))}`;
  return (
    <>
      <b className={`tone-${sideTone(side)}`}>{action}</b>
      <span>
        {[typeWords, value, ticket.account && `Account ${ticket.account}`, session].filter(Boolean).join(' · ')}
      </span>
      {reading.warnings.map((warning) => (
        <span key={warning} className="tone-warning">
          {warning}
        </span>
      ))}
      <span className="tone-quiet">Enter fills in the ticket · ↑ ↓ move the price</span>
    </>
  );
}
