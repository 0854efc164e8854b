import { type ReactNode, useId, useState } from 'react';
import type { Listing } from '#shared/simulator/config';
import { listingLines, readListings } from '#shared/simulator/listing-lines';
import { TextField } from '../ui/fields';
import { ControlDialog } from './control-dialog';

export function NextDayDialog({ listings }: { listings: readonly Listing[] }): ReactNode {
  const id = useId();
  const [time, setTime] = useState('09:25');
  const [lines, setLines] = useState(() => listingLines(listings));
  return (
    <ControlDialog
      title="Start the next day"
      action="Start the next day"
      read={() => ({ kind: 'next-day', time: time.trim(), symbols: readListings(lines) })}
    >
      <p className="wide">
        On every simulated gateway this drops the clients, ends the day’s orders and restarts the sequence numbers. GTC
        orders carry over.
      </p>
      <TextField label="Starting time" value={time} onChange={setTime} data-autofocus />
      <div className="field wide">
        <label htmlFor={id}>The house’s symbols, one a line, with price and tape</label>
        <textarea
          id={id}
          className="input mono listing-lines"
          spellCheck={false}
          value={lines}
          onChange={({ target }) => setLines(target.value)}
        />
      </div>
    </ControlDialog>
  );
}
