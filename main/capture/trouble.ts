import { grouped } from '#shared/decimal';
import { counted } from '#shared/words';
import type { NoTraffic, Traffic } from './traffic';

/** What a reader of the input should be told of this item, if anything. */
export function troubleIn(item: Traffic): string | undefined {
  switch (item.kind) {
    case 'frame':
    case 'closed':
      return undefined;
    case 'fault':
      return `${[item.connection?.name, item.direction, `offset ${item.offset}`].filter(Boolean).join(', ')}: ${item.reason}`;
    case 'damage':
      return `Not all of the input could be read: ${item.reason}`;
    case 'no-traffic':
      return noTrafficInWords(item);
  }
}

export function noTrafficInWords({ packets, connectionCount, connections }: NoTraffic): string {
  const more = connectionCount - connections.length;
  const seen = `${counted(packets, 'packet')} and ${counted(connectionCount, 'TCP connection')}`;
  return [
    `No NYSE traffic (UTPDirect or UGW) in this capture, which has ${seen}`,
    ...connections.map(({ name, payloadBytes }) => `  ${name}, ${counted(payloadBytes, 'byte')}`),
    ...(more > 0 ? [`  and ${grouped(more)} more`] : []),
  ].join('\n');
}
