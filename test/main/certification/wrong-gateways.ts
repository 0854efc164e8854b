/** Gateways that are wrong on purpose, on loopback. */
import { onTestFinished } from 'vitest';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { Framer } from '#main/codec/framer';
import { dialects } from '#main/dialects/dialects';
import { systemHost } from '#main/host/host';
import { MarketClock } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import type { MessageLine } from '#shared/protocol/message';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { formatAddress } from '#shared/settings/address';

const loopback = { host: '127.0.0.1', port: 0 };

type Edit = (line: MessageLine) => MessageLine | MessageLine[];

export interface Edits {
  readonly request?: Edit;
  readonly reply?: Edit;
}

function eachLine(protocol: ProtocolId, take: (line: MessageLine) => void) {
  const framer = new Framer(protocols[protocol]);
  return (chunk: Buffer) => {
    for (const cut of framer.push(chunk)) if (cut.kind === 'frame') take(decode(protocols[protocol], cut.frame));
  };
}

async function answering(protocol: ProtocolId, answer: (line: MessageLine) => MessageLine[]) {
  const listener = await systemHost.network.listen(loopback, (link) => ({
    received: eachLine(protocol, (line) => {
      for (const reply of answer(line)) link.write(encode(protocols[protocol], reply));
    }),
    closed: () => undefined,
  }));
  onTestFinished(() => listener.close());
  return formatAddress(listener.address);
}

/** A host on whose listeners what passes each way is edited. */
export function editing(protocol: ProtocolId, { request, reply }: Edits) {
  const framesOf = (lines: MessageLine[]) => Buffer.concat(lines.map((line) => encode(protocols[protocol], line)));
  const through = (edit: Edit | undefined, pass: (bytes: Buffer) => void) =>
    edit ? eachLine(protocol, (line) => pass(framesOf([edit(line)].flat()))) : pass;
  const listen = (address, accept) =>
    systemHost.network.listen(address, (link, peer) => {
      const handlers = accept({ ...link, write: through(reply, link.write) }, peer);
      return { ...handlers, received: through(request, handlers.received) };
    });
  return { ...systemHost, network: { ...systemHost.network, listen } };
}

/** With no edits it is a gateway that is right. */
export async function simulated(protocol: ProtocolId, edits: Edits = {}) {
  const host = editing(protocol, edits);
  const simulator = new Simulator(host, { protocols: [protocol], marketClock: new MarketClock(host.clock) });
  await simulator.gateway().listen(loopback);
  onTestFinished(() => simulator.close());
  return { simulator, address: formatAddress(simulator.gateway().address) };
}

export function mute(protocol: ProtocolId) {
  return answering(protocol, () => []);
}

export function ackingOnly(protocol: ProtocolId) {
  const dialect = dialects[protocol];
  let [received, sent] = [0, 0];
  return answering(protocol, (line) => {
    const kind = dialect.signalOf(line)?.kind;
    if (kind) return kind === 'logon' ? [{ ...line, fields: { ...line.fields, LastMsgSeqNumReceived: received } }] : [];
    const { MsgSeqNum, ClientOrderID, ClOrdID, OrigClOrdID } = line.fields;
    received = Number(MsgSeqNum);
    const ids = protocol === 'ugw' ? { ClOrdID: ClOrdID ?? OrigClOrdID, OrderID: String(received) } : { ClientOrderID };
    return [{ type: 'a.1', fields: { MsgSeqNum: ++sent, ...ids } }];
  });
}

export async function fillingWrongly(protocol: ProtocolId) {
  const reply: Edit = ({ type, fields }) => ({
    type,
    fields: fields.LastShares ? { ...fields, LastShares: Number(fields.LastShares) - 1 } : fields,
  });
  return (await simulated(protocol, { reply })).address;
}

export async function losingReplay(protocol: ProtocolId) {
  const request: Edit = ({ type, fields }) => ({
    type,
    fields: type.startsWith('A.') ? { ...fields, LastMsgSeqNumReceived: -1 } : fields,
  });
  return (await simulated(protocol, { request })).address;
}
