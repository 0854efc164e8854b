/** Messages that go out exactly as written, valid or not, past every rule and limit. */
import type { RawPreview } from '#shared/ipc/support-calls';
import { type Problem, refusal } from '#shared/problem';
import { HEADER_BYTES } from '#shared/protocol/message';
import { dissect } from '../codec/dissect';
import { encode, FieldError, type UncheckedLine } from '../codec/encode';
import type { Books } from '../ledger/books';
import type { Session } from '../session/session';
import { breachesIn, framingFault } from './breaches';

/** Why these bytes cannot go on this session even when it is logged on, if they cannot. */
export function rawRefusal(books: Books, { settings }: Session, hex: string): Problem | undefined {
  if (settings.environment === 'production') {
    return refusal(
      'production',
      `${settings.name} is a production session. Raw messages are for the simulator and UAT`,
    );
  }
  if (books.desk.kill) return refusal('kill-switch', 'The kill switch is on. Release it to send a raw message');
  if (hex.length % 2 === 1) return refusal('bad-hex', 'The hex ends in half a byte');
  return hex.length < 2 * HEADER_BYTES ? refusal('too-short', `Give at least ${HEADER_BYTES} bytes`) : undefined;
}

/** A breach of the specification is only a warning here, since sending one may be the point. */
export function previewRaw(books: Books, session: Session, message: UncheckedLine | string): RawPreview {
  const { dialect } = session.ledger;
  try {
    const hex = typeof message === 'string' ? message : numbered(session, message).toString('hex');
    const refused = rawRefusal(books, session, hex);
    if (refused) return { hex: '', fields: [], problems: [refused] };
    const frame = Buffer.from(hex, 'hex');
    const breaches = breachesIn(dialect, frame, 'out', session.stream.timeUs);
    return {
      hex: frame.toString('hex'),
      fields: framingFault(dialect, frame) ? [] : dissect(dialect.protocol, frame),
      problems: breaches.map((breach) => ({ ...breach, severity: 'warning' })),
    };
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return { hex: '', fields: [], problems: [refusal('bad-field', error.reason, error.field)] };
  }
}

/** A request that gives no sequence number gets the session's next. */
function numbered({ ledger: { dialect, numbering } }: Session, line: UncheckedLine): Buffer {
  const frame = encode(dialect.protocol, line);
  const spec = dialect.protocol.byId.get(line.type);
  const [seqField = ''] = Object.keys(spec?.fields ?? {});
  if (spec?.from !== 'client' || seqField in line.fields) return frame;
  return encode(dialect.protocol, { ...line, fields: { ...line.fields, [seqField]: numbering.lastOutSeq + 1 } });
}
