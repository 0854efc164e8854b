import type { Protocol } from '#shared/protocol/protocol';
import { encode } from '../codec/encode';
import type { Dialect } from './dialect';

const SEQUENCE_OFFSET = 4;

/** What UTPDirect and UGW share: MsgSeqNum straight after the header, and the same two keep-alive messages. */
export function sharedSessionLayer(
  protocol: Protocol,
): Pick<Dialect, 'protocol' | 'heartbeat' | 'testRequest' | 'sequenceOf' | 'frameOf'> {
  return {
    protocol,
    heartbeat: { type: '0.1', fields: {} },
    testRequest: { type: '1.1', fields: {} },
    sequenceOf: (frame) => frame.readUInt32BE(SEQUENCE_OFFSET),
    frameOf(line, seq) {
      const frame = encode(protocol, line);
      frame.writeUInt32BE(seq, SEQUENCE_OFFSET);
      return frame;
    },
  };
}
