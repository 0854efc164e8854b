/** Tells a stream's protocol from a sample of its bytes. Ports say nothing: each firm is given its own. */

import type { DissectedField } from '#shared/ipc/rows';
import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { dissect } from '../codec/dissect';
import { layoutOfFrame } from '../codec/layout';
import { FrameFinder } from './frame-finder';

/** A lone message proves a protocol only if it is at least this share of the sample. */
const LONE_SHARE = 0.1;

export interface Reading {
  readonly protocol: Protocol;
  /** The known messages in each sample. */
  readonly frames: readonly (readonly Buffer[])[];
  /** More than chance would put in another protocol's bytes. */
  readonly convincing: boolean;
}

/**
 * The protocol that explains the most of these samples. Nothing on the wire names UTPDirect's version, so the one with
 * fewer unexplained fields wins, and the newer one wins a tie.
 */
export function detect(samples: readonly Buffer[], given: Protocol | undefined): Reading {
  if (given) return readingAs(given, samples);
  const scored = Object.values(protocols).map((protocol) => {
    const reading = readingAs(protocol, samples);
    const worth = (frame: Buffer): number => frame.length - unexplainedIn(protocol, frame);
    return { reading, score: reading.frames.flat().reduce((sum, frame) => sum + worth(frame), 0) };
  });
  return scored.reduce((best, each) => (each.score > best.score ? each : best)).reading;
}

/**
 * Unknown codes; fillers that are not empty, since one version's filler is the other's field; and an ack without the
 * AckMsgType that API 1.4 requires.
 */
function unexplainedIn(protocol: Protocol, frame: Buffer): number {
  const spec = protocol.byTypeCode.get(frame.readUInt16BE(0));
  const usedFillers = (spec ? layoutOfFrame(spec, frame).slots : []).filter(
    ({ field: { kind, offset, lengthBytes } }) =>
      kind === 'filler' && frame.subarray(offset, offset + lengthBytes).some(Boolean),
  );
  return usedFillers.length + dissect(protocol, frame).filter(isOdd).length;
}

function isOdd({ suspect, name, raw }: DissectedField): boolean {
  return suspect || (name === 'AckMsgType' && raw === '');
}

function readingAs(protocol: Protocol, samples: readonly Buffer[]): Reading {
  let convincing = false;
  const frames = samples.map((sample) => {
    const finder = new FrameFinder(protocol, false);
    let lastEnd = -1;
    return [...finder.push(sample), ...finder.end()].flatMap((cut) => {
      if (cut.kind === 'fault' || !protocol.byTypeCode.has(cut.frame.readUInt16BE(0))) return [];
      convincing ||= cut.offset === lastEnd || cut.frame.length >= sample.length * LONE_SHARE;
      lastEnd = cut.offset + cut.frame.length;
      return [cut.frame];
    });
  });
  return { protocol, frames, convincing };
}
