/** Which messages and order types a run exercised. It goes by the bytes, and never by what a case claims. */
import type { Coverage, CoverageCell, Run, RunMessage } from '#shared/certification/run';
import type { Direction, MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { decode } from '../codec/decode';
import { dialects } from '../dialects/dialects';
import { orderTypeIn, orderTypesOf } from './order-types';

export function lineIn(protocol: Protocol, { type, hex }: RunMessage): MessageLine | undefined {
  return type === '' ? undefined : decode(protocol, Buffer.from(hex, 'hex'));
}

/** Each list is the traffic of one attempt, or of an outside client. */
export function trafficOf({ client, cases }: Run): (readonly RunMessage[])[] {
  return client ? [client.messages] : cases.flatMap(({ attempts }) => attempts.map(({ messages }) => messages));
}

/** An order type counts once the gateway has taken such an order: sending one that is rejected shows nothing. */
export function coverageOf(run: Run): Coverage {
  const protocol = protocols[run.protocol];
  const dialect = dialects[run.protocol];
  const counts = new Map<string, number>();
  const count = (key: string): void => void counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const messages of trafficOf(run)) {
    const awaited = new Map<string, string>();
    for (const message of messages) {
      const line = lineIn(protocol, message);
      if (!line) continue;
      count(`${message.direction} ${line.type}`);
      const orderType = orderTypeIn(protocol, line);
      if (orderType) awaited.set(`${message.party} ${dialect.actionsOf(line)[0]?.clOrdId}`, orderType);
      for (const { kind, clOrdId } of dialect.reportsOf(line)) {
        const answered = awaited.get(`${message.party} ${clOrdId}`);
        awaited.delete(`${message.party} ${clOrdId}`);
        if (answered && kind !== 'rejected') count(`type ${answered}`);
      }
    }
  }
  const cells = (prefix: Direction | 'type', items: readonly { id: string; name: string }[]): CoverageCell[] =>
    items.map(({ id, name }) => ({ id, name, count: counts.get(`${prefix} ${id}`) ?? 0 }));
  return {
    sent: cells(
      'out',
      protocol.messages.filter(({ from }) => from !== 'exchange'),
    ),
    received: cells(
      'in',
      protocol.messages.filter(({ from }) => from !== 'client'),
    ),
    orderTypes: cells('type', orderTypesOf(protocol, run.venue)),
  };
}

/** One line for each part of the matrix that has a hole. */
export function gapsIn({ sent, received, orderTypes }: Coverage): string[] {
  return Object.entries({
    'Never sent': sent,
    'Never received': received,
    'Order types never taken': orderTypes,
  }).flatMap(([title, cells]) => {
    const missing = cells.filter(({ count }) => count === 0).map(({ id }) => id);
    return missing.length > 0 ? [`${title}: ${missing.join(', ')}`] : [];
  });
}
