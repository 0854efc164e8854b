import { encode } from '#main/codec/encode';
import { protocols } from '#shared/protocol/protocols';
import { pcap, Wire } from '../capture/build-capture';
import { concise, legFill, option, ratioSpread } from '../rig/option-messages';

/** Another program's options session: a call is overfilled, a spread trades leg by leg, and order 3 is never acknowledged. */
export function optionsIncidentCapture() {
  const wire = new Wire();
  const ugw = (type: string, fields: object) => encode(protocols.ugw, { type, fields });
  const seq = { out: 0, in: 0 };
  const send = (ClOrdID: number, { type, fields }) =>
    wire.out(ugw(type, { ...fields, ClOrdID, CompanyGroupID: 'ABC', ExDestination: 103, MsgSeqNum: ++seq.out }));
  const reply = ([type, fields]) => wire.in(ugw(type, { ...fields, MsgSeqNum: ++seq.in, SendingTime: '54240250000' }));
  return pcap([
    ...wire.handshake(),
    wire.out(ugw('A.1', { UserName: 'OPT9' })),
    wire.in(ugw('A.1', { UserName: 'OPT9' })),
    send(1, option()),
    reply(concise.ack(1)),
    reply(concise.fill(1, 12, 0)),
    send(2, ratioSpread()),
    reply(concise.ack(2)),
    reply(legFill(2, 1, 10, '12.40', '2')),
    reply(legFill(2, 2, 20, '4.60', '3')),
    send(3, option({ Symbol: 'SPY', StrikePrice: '600' })),
    ...wire.close('gateway'),
  ]);
}
