import type { Direction } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { parseAddress } from '#shared/settings/address';
import { StreamCutter } from '../../capture/stream-cutter';
import { connectionOf, type Traffic } from '../../capture/traffic';
import type { Network } from '../../host/network';

/** A network whose listeners' connections are also given to `hear`, as a tap would see them. */
export function overheard(
  network: Network,
  protocol: Protocol,
  nowUs: () => number,
  hear: (item: Traffic) => void,
): Network {
  return {
    connect: (...given) => network.connect(...given),
    listen: (address, accept) =>
      network.listen(address, (link, peer) => {
        const connection = connectionOf(parseAddress(peer) ?? { host: peer, port: 0 }, address);
        const cutter = (direction: Direction): StreamCutter =>
          new StreamCutter(protocol, hear, { connection, direction, fromStart: true });
        const cutters = { out: cutter('out'), in: cutter('in') };
        const ended = (reason: string): void => {
          cutters.out.end();
          hear({ kind: 'closed', connection, reason, timeUs: nowUs() });
        };
        const handlers = accept(
          {
            write(bytes) {
              cutters.in.push(bytes, nowUs());
              link.write(bytes);
            },
            unsentBytes: () => link.unsentBytes(),
            close() {
              ended('The gateway closed the connection');
              link.close();
            },
          },
          peer,
        );
        return {
          received(chunk) {
            cutters.out.push(chunk, nowUs());
            handlers.received(chunk);
          },
          closed(reason) {
            ended('The client closed the connection');
            handlers.closed(reason);
          },
        };
      }),
  };
}
