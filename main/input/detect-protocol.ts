import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { dissect } from '../codec/dissect';
import { Framer } from '../codec/framer';

/** How much of a stream is enough to tell its protocol. */
export const SAMPLE_BYTES = 16 * 1024;

/**
 * The protocol that explains the most of these bytes. Nothing on the wire names UTPDirect's version, so the one with
 * fewer unknown codes wins, and the newer one wins a tie.
 */
export function detectProtocol(sample: Buffer): Protocol {
  const scored = Object.values(protocols).map((protocol) => ({
    protocol,
    score: scoreOf(protocol, sample.subarray(0, SAMPLE_BYTES)),
  }));
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).protocol;
}

function scoreOf(protocol: Protocol, sample: Buffer): number {
  let score = 0;
  for (const cut of new Framer(protocol).push(sample)) {
    if (cut.kind === 'fault' || !protocol.byTypeCode.has(cut.frame.readUInt16BE(0))) continue;
    score += cut.frame.length - dissect(protocol, cut.frame).filter((field) => field.suspect).length;
  }
  return score;
}
