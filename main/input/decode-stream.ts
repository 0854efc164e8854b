import type { Direction, MessageLine } from '#shared/protocol/message';
import { type Protocol, unknownTypeName } from '#shared/protocol/protocol';
import { decode } from '../codec/decode';
import { type Cut, Framer } from '../codec/framer';
import { detectProtocol, SAMPLE_BYTES } from './detect-protocol';
import { DamagedInput, peek, wireBytes } from './wire-bytes';

export interface DecodedMessage {
  readonly protocol: Protocol;
  readonly line: MessageLine;
  readonly frame: Buffer;
  readonly offset: number;
  /** Absent for a message that either side may send. */
  readonly direction: Direction | undefined;
}

export interface DecodeError {
  readonly error: string;
  readonly offset: number;
}

export type Decoded = DecodedMessage | DecodeError;

/** Decodes a file of frames in batches, going on after a fault wherever it can. */
export async function* decodeStream(
  input: AsyncIterable<Buffer>,
  given: Protocol | undefined,
): AsyncGenerator<Decoded[]> {
  let damage: string | undefined;
  async function* readable(): AsyncGenerator<Buffer> {
    try {
      yield* wireBytes(input);
    } catch (error) {
      if (!(error instanceof DamagedInput)) throw error;
      damage = error.message;
    }
  }
  const [sample, chunks] = await peek(readable(), given ? 0 : SAMPLE_BYTES);
  const protocol = given ?? detectProtocol(sample);
  const framer = new Framer(protocol);
  let lengthBytes = 0;
  for await (const chunk of chunks) {
    lengthBytes += chunk.length;
    yield framer.push(chunk).map((cut) => decodedOf(protocol, cut));
  }
  const cutShort = framer.end();
  if (damage) yield [{ error: damage, offset: lengthBytes }];
  else if (cutShort) yield [{ error: cutShort.reason, offset: cutShort.offset }];
}

function decodedOf(protocol: Protocol, cut: Cut): Decoded {
  if (cut.kind === 'fault')
    return { error: `${cut.reason}; the bytes are ${cut.bytes.toString('hex', 0, 16)}`, offset: cut.offset };
  const { frame, offset } = cut;
  const line = decode(protocol, frame);
  if (!line)
    return { error: `unknown message type ${unknownTypeName(frame.readUInt16BE(0))} of ${frame.length} bytes`, offset };
  const from = protocol.byId.get(line.type)?.from;
  return {
    protocol,
    line,
    frame,
    offset,
    direction: from === 'client' ? 'out' : from === 'exchange' ? 'in' : undefined,
  };
}
