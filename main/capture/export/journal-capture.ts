import { protocols } from '#shared/protocol/protocols';
import type { Entry, Source } from '../../journal/entry';
import { loginIn } from '../observer';
import { pcapngHeader, TcpWriter } from './pcapng-writer';

/** Addresses that are set aside for documentation, since a journal keeps messages and not packets. */
const CLIENT_NETWORK = '192.0.2';
const GATEWAY_HOST = '198.51.100.1';
const FIRST_CLIENT_PORT = 49_152;
const CLIENT_PORTS = 16_384;
const GATEWAY_PORTS = { 'utp-1.4': 9400, 'utp-1.1': 9401, ugw: 9402 } as const;

/**
 * Writes journal entries as a pcapng file: a TCP connection for each logon, a packet for each message, and a comment
 * for a session's name, its bad bytes and why it ended.
 */
export class JournalCapture {
  messages = 0;
  connections = 0;
  private readonly open = new Map<Source, TcpWriter>();

  constructor(private readonly write: (bytes: Buffer) => void) {
    write(pcapngHeader());
  }

  /** Entries of different sources may be mixed, but each source must always be the same object. */
  add(source: Source, { timeUs, body }: Pick<Entry, 'timeUs' | 'body'>): void {
    if (body.kind !== 'event') {
      const isLogon = body.kind === 'out' && loginIn(protocols[source.protocol], body.frame) !== undefined;
      if (isLogon) this.close(source, timeUs, 'The journal does not say how this connection ended');
      this.write(this.connectionOf(source, timeUs).data(body.kind, body.frame, timeUs));
      this.messages++;
      return;
    }
    const { event } = body;
    if (event.kind === 'disconnected' || event.kind === 'halted') this.close(source, timeUs, event.reason);
    else if (event.kind === 'bad-bytes') {
      const remark = `Bad bytes at offset ${event.offset}. ${event.reason}${event.hex && `: ${event.hex}`}`;
      this.write(this.connectionOf(source, timeUs).remark(timeUs, remark));
    }
  }

  private connectionOf(source: Source, timeUs: number): TcpWriter {
    const known = this.open.get(source);
    if (known) return known;
    const count = this.connections++;
    const client = {
      host: `${CLIENT_NETWORK}.${(Math.floor(count / CLIENT_PORTS) % 254) + 1}`,
      port: FIRST_CLIENT_PORT + (count % CLIENT_PORTS),
    };
    const tcp = new TcpWriter(client, { host: GATEWAY_HOST, port: GATEWAY_PORTS[source.protocol] });
    this.open.set(source, tcp);
    this.write(tcp.open(timeUs, `Session ${source.name}, ${source.protocol}`));
    return tcp;
  }

  private close(source: Source, timeUs: number, reason: string): void {
    const tcp = this.open.get(source);
    const first = /^the gateway|the other side/i.test(reason) ? 'in' : 'out';
    if (tcp) this.write(tcp.close(first, timeUs, reason));
    this.open.delete(source);
  }
}
