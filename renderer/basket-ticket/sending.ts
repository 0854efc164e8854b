/** Feeds rows to the engine at the chosen pace. It runs in the window, so closing the window stops it. */
import { answered, type Entry } from '#shared/basket/entry';
import type { Market } from '#shared/basket/read-row';
import { type BasketOutcome, MOST_ROWS_PER_CALL } from '#shared/ipc/basket-calls';
import { describeProblem } from '#shared/problem';
import { outcomeOf } from '../engine/act';
import { call } from '../engine/call';
import { entries, pause, useBasket } from './store';

/** Orders a second. */
export const paces = [1, 5, 20, 50, 200, 1000] as const;
export const USUAL_PACE = 50;
const CALLS_PER_SECOND = 10;

export function stopSending(): void {
  if (useBasket.getState().work?.kind === 'sending') useBasket.setState({ halt: 'You stopped it' });
}

async function offer(
  basketId: string,
  names: Readonly<Record<Market, string>>,
  batch: readonly Entry[],
): Promise<number> {
  const rows = batch.flatMap(({ number, order }) =>
    order ? [{ number, session: names[order.market], line: order.line }] : [],
  );
  const confirmed = batch.every(({ stage }) => stage === 'held');
  const outcome: BasketOutcome = await outcomeOf(call('submitBasket', { basketId, confirmed, rows }));
  const changed = batch.flatMap((entry, index): Entry[] => {
    if (!outcome.rows) return [{ ...entry, stage: 'unknown' }];
    const own = outcome.rows[index];
    return own ? [answered(entry, own)] : [];
  });
  entries.apply(changed);
  if (outcome.problems.length > 0) useBasket.setState({ halt: outcome.problems.map(describeProblem).join('. ') });
  return changed.length;
}

/** Sends the rows at one stage, in the order of the sheet. After a halt it goes on only when it is asked again. */
export async function sendRows(stage: 'ready' | 'held', pace: number): Promise<void> {
  const { basket, work, sessionNames } = useBasket.getState();
  if (!basket || work) return;
  const queue = entries.all().filter((entry) => entry.stage === stage && entry.order);
  const perCall = Math.min(MOST_ROWS_PER_CALL, Math.ceil(pace / CALLS_PER_SECOND));
  useBasket.setState({ halt: '' });
  for (let done = 0; done < queue.length && !useBasket.getState().halt; ) {
    useBasket.setState({ work: { kind: 'sending', done, total: queue.length } });
    const rested = pause((1000 * perCall) / pace);
    done += await offer(basket.id, sessionNames, queue.slice(done, done + perCall));
    useBasket.setState({ work: { kind: 'sending', done, total: queue.length } });
    if (done < queue.length) await rested;
  }
  useBasket.setState({ work: null });
}
