import './ladder.css';
import { type ReactNode, useEffect, useRef } from 'react';
import type { LadderRung } from '#shared/ipc/support-rows';
import { counted } from '#shared/words';
import { useQuery } from '../engine/use-query';
import { durationText, timeText } from '../messages/message-columns';
import { useTrace } from '../messages/trace';
import { OrderHeading } from '../timeline/order-heading';
import { Empty } from '../ui/notes';
import { revealIn } from '../ui/reveal';
import { useRevision } from './use-revision';

const ways = { out: 'Client to exchange', in: 'Exchange to client', local: 'At the client' };

interface RungProps {
  readonly rung: LadderRung;
  readonly first: boolean;
  readonly chosen: boolean;
  readonly onChoose: () => void;
}

function Rung({ rung: { row, hex, sincePreviousUs }, first, chosen, onChoose }: RungProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const way = row.direction ?? 'local';
  useEffect(() => {
    if (chosen) revealIn(button.current?.closest('.ladder'), '[aria-current="true"]');
  }, [chosen]);
  return (
    <li>
      <button ref={button} type="button" className="rung" data-way={way} aria-current={chosen} onClick={onChoose}>
        <span className="rung-time mono">
          {timeText(row.timeUs)}
          {!first && row.timeUs > 0 && <span className="tone-quiet">+{durationText(sincePreviousUs)}</span>}
        </span>
        <span className="rung-span">
          <span className="rung-words">
            <span className="visually-hidden">{ways[way]}: </span>
            <b>{row.type}</b> <span className={`tone-${row.tone}`}>{row.summary}</span>
          </span>
          {row.direction && <span className="rung-arrow" />}
          {hex && <span className="rung-bytes tone-quiet">{hex.replace(/.{8}/g, '$& ')}</span>}
        </span>
      </button>
    </li>
  );
}

/** The selected order's life between the client and the exchange, with the bytes of each step. */
export function LadderPanel(): ReactNode {
  const trace = useTrace();
  const { orderKey, messageId } = trace.useSelection();
  const life = useQuery('orderLife', orderKey === null ? null : { trace: trace.id, orderKey }, useRevision(trace));

  if (orderKey === null) {
    return (
      <Empty title="No order selected" next="Choose an order, a fill or a finding to see the order’s whole life." />
    );
  }
  if (life === undefined) return null;
  if (life === null)
    return <Empty title="This order is not at hand" next="It is still being read, or is of an earlier day." />;
  const { order, rungs, skipped } = life;
  return (
    <section className="panel" aria-label="Ladder">
      <div className="timeline-head">
        <OrderHeading order={order} />
        {skipped > 0 && <p className="tone-warning">{counted(skipped, 'step')} in the middle are left out.</p>}
      </div>
      <div className="scrolls ladder">
        <div className="ladder-ends" aria-hidden>
          <span>{order.session}</span>
          <span>Exchange</span>
        </div>
        <ol>
          {rungs.map((rung, index) => (
            <Rung
              key={rung.row.id}
              rung={rung}
              first={index === 0}
              chosen={rung.row.id === messageId}
              onChoose={() => trace.useSelection.setState({ messageId: rung.row.id })}
            />
          ))}
        </ol>
        {order.open && rungs.every(({ row }) => row.direction !== 'in') && (
          <p className="ladder-silence tone-warning">No reply from the exchange</p>
        )}
      </div>
    </section>
  );
}
