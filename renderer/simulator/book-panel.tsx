import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { BookView, QuoteSide } from '#shared/simulator/views';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { Empty } from '../ui/notes';
import { AwayQuoteDialog } from './away-quote-dialog';
import { ExtrasMenu } from './extras-menu';
import { Ladder } from './ladder';
import { PhasePill } from './phase-pill';
import { steer } from './steer';
import { showInstrument, useSimulator } from './store';
import type { Watched } from './watching';

const MOST_INSTRUMENT_CHARACTERS = 256;

function sideText(side: QuoteSide | null): string {
  return side ? `${grouped(side.qty)} at ${grouped(side.price)}` : 'none';
}

export function BookPanel({ snapshot: { book, extras } }: Watched): ReactNode {
  const { instrument: typed, protocol } = useSimulator();
  const example = protocol === 'ugw' ? 'a series, such as MSFT 15 Jan 27 450 C' : 'a symbol, such as IBM or BRK A';
  const halted = book?.phase === 'halted';
  return (
    <section className="panel" aria-label="Order book">
      <div className="toolbar book-toolbar">
        <input
          className="input capitals"
          aria-label="Instrument"
          placeholder={protocol === 'ugw' ? 'Type a series' : 'Type a symbol'}
          maxLength={MOST_INSTRUMENT_CHARACTERS}
          spellCheck={false}
          value={typed}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => showInstrument(target.value)}
        />
        <Button
          disabled={!book || book.phase === 'closed'}
          onClick={() => book && steer({ kind: halted ? 'resume' : 'halt', instrument: book.instrument })}
        >
          {halted ? 'Resume' : 'Halt'}
        </Button>
        <ExtrasMenu extras={extras} on="instrument" target={book && { instrument: book.instrument }} />
      </div>
      {book ? (
        <Book book={book} />
      ) : (
        <Empty title={typed.trim() === '' ? 'No book chosen' : 'That names no book'} next={`Type ${example}.`} />
      )}
    </section>
  );
}

function Book({ book }: { book: BookView }): ReactNode {
  const { instrument, phase, last, volume, away } = book;
  return (
    <>
      <header className="book-head">
        <h2>{instrument}</h2>
        <PhasePill phase={phase} />
        <p className="tone-quiet">
          Last <b>{last === null ? '–' : grouped(last)}</b> Volume <b>{grouped(volume)}</b>
        </p>
      </header>
      <Ladder key={instrument} book={book} />
      <footer className="book-away">
        <p className="tone-quiet">
          Away bid <b>{sideText(away.bid)}</b>
          <br />
          Away offer <b>{sideText(away.offer)}</b>
        </p>
        <Button onClick={() => openDialog(<AwayQuoteDialog book={book} />)}>Set away quote…</Button>
      </footer>
    </>
  );
}
