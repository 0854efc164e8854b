import { type Problem, refusal } from '#shared/problem';
import type { Direction } from '#shared/protocol/message';
import { violationsIn } from '../capture/findings/rule-check';
import { decode } from '../codec/decode';
import { Framer } from '../codec/framer';
import type { Dialect } from '../dialects/dialect';

/** Why these bytes are not exactly one frame, if they are not. */
export function framingFault({ protocol }: Dialect, bytes: Buffer): string | undefined {
  const framer = new Framer(protocol);
  const [first] = framer.push(bytes);
  if (first?.kind !== 'frame') return (first ?? framer.end())?.reason ?? 'there are no bytes';
  return first.frame.length < bytes.length ? `it gives its length as ${first.frame.length}` : undefined;
}

/** Everything in some bytes that breaks the specification, by field where one is at fault. */
export function breachesIn(dialect: Dialect, frame: Buffer, direction: Direction, timeUs: number): Problem[] {
  const fault = framingFault(dialect, frame);
  if (fault) return [refusal('bad-frame', `Not one whole message: ${fault}`)];
  const { protocol } = dialect;
  const line = decode(protocol, frame);
  if (!line) return [refusal('unknown-type', `${protocol.name} has no message of this type`, 'MessageType')];
  const stranger = direction === 'out' ? 'exchange' : 'client';
  if (protocol.byId.get(line.type)?.from === stranger) {
    return [refusal('wrong-sender', `Only the ${stranger} sends this message`, 'MessageType')];
  }
  return violationsIn(dialect, line, frame, timeUs);
}
