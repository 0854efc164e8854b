import { Pause, Play } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import { formatMsOfDay, msOfDayAt, timeOfDay } from '#shared/new-york-time';
import type { ProtocolId } from '#shared/protocol/protocol';
import { closingCutOff } from '#shared/protocol/utp/order-rules';
import { MOST_SPEED } from '#shared/simulator/controls';
import { Button, IconButton } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { Select } from '../ui/fields';
import { NextDayDialog } from './next-day-dialog';
import { PhasePill } from './phase-pill';
import { SmallInput } from './small-input';
import { steer } from './steer';
import type { Watched } from './watching';

const speeds = [1, 10, 60, 600, MOST_SPEED].map((speed) => ({ value: String(speed), label: `${grouped(speed)}×` }));
const dayFormat = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

/** The moments at which the market changes. */
function bellsOf(protocol: ProtocolId): { name: string; msOfDay: number }[] {
  const beforeClose =
    protocol === 'ugw'
      ? []
      : [
          { name: 'Cut-off', msOfDay: closingCutOff[protocol] },
          { name: 'Freeze', msOfDay: timeOfDay(15, 58) },
        ];
  return [{ name: 'Open', msOfDay: timeOfDay(9, 30) }, ...beforeClose, { name: 'Close', msOfDay: timeOfDay(16) }];
}

export function MarketClock({ snapshot, protocol }: Watched & { protocol: ProtocolId }): ReactNode {
  const { day, nowMs, speed, paused } = snapshot.clock;
  const [typed, setTyped] = useState('');
  const now = msOfDayAt(nowMs);
  const setTime = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await steer({ kind: 'clock', time: typed.trim() })) setTyped('');
  };
  return (
    <>
      <div className="market-clock">
        <div>
          <time role="timer" aria-label="Market time" className={paused ? 'tone-warning' : undefined}>
            {formatMsOfDay(now).slice(0, 8)}
          </time>
          <p className="tone-quiet">
            {dayFormat.format(Date.parse(day))} ET{paused && ', paused'}
          </p>
        </div>
        <div>
          <div className="market-pace">
            <IconButton
              look="plain"
              icon={paused ? Play : Pause}
              label={paused ? 'Run the clock' : 'Pause the clock'}
              onClick={() => steer({ kind: 'clock', paused: !paused })}
            />
            <Select
              aria-label="Clock speed"
              value={String(speed)}
              choices={speeds}
              onChange={(chosen) => steer({ kind: 'clock', speed: Number(chosen) })}
            />
          </div>
          <PhasePill phase={snapshot.phase} />
        </div>
      </div>
      <div className="even-row bells">
        {bellsOf(protocol).map(({ name, msOfDay }) => {
          const time = formatMsOfDay(msOfDay).slice(0, 5);
          return (
            <Button key={name} disabled={msOfDay <= now} onClick={() => steer({ kind: 'clock', time })}>
              {name} <span className="tone-quiet">{time}</span>
            </Button>
          );
        })}
      </div>
      <form className="even-row" onSubmit={setTime}>
        <SmallInput label="Time to go to" placeholder="HH:MM" value={typed} onChange={setTyped} />
        <Button type="submit" disabled={typed.trim() === ''}>
          Set clock
        </Button>
        <Button onClick={() => openDialog(<NextDayDialog listings={snapshot.listings} />)}>Next day…</Button>
      </form>
    </>
  );
}
