/** The calls that look into a trace, and the session controls that only support staff need. */
import * as z from 'zod';
import { MOST_FILTER_CHARACTERS } from '../filter/syntax';
import type { Finding } from '../findings';
import type { Problem } from '../problem';
import { protocolIds } from '../protocol/protocol';
import { environments } from '../settings/session-settings';
import { MOST_MESSAGES_PER_PAGE, messageLineSchema } from './desk-calls';
import { uploadId } from './job-calls';
import type { DissectedField } from './rows';
import type {
  InspectedMessage,
  LineReport,
  MessagePage,
  OrderChanges,
  OrderLife,
  TraceProgress,
  TraceRow,
} from './support-rows';

export const MOST_SEQ = 2 ** 31 - 1;
export const MOST_RAW_BYTES = 65_535;

const name = z.string().max(64);
const count = z.number().int().nonnegative();
const address = z.string().max(300);
const session = z.strictObject({ session: name });
const trace = z.strictObject({ trace: z.string().max(400) });
const messageList = trace.extend({
  filter: z.string().max(MOST_FILTER_CHARACTERS),
  /** Include heartbeats, and the events that only record that all went as usual. */
  routine: z.boolean(),
});
const hex = z
  .string()
  .max(2 * MOST_RAW_BYTES)
  .regex(/^[\da-f]*$/i);

export const supportQueries = {
  traces: z.strictObject({}),
  /** The upload is read while its bytes are still arriving. */
  beginCapture: z.strictObject({ uploadId }),
  cancelCapture: trace,
  removeCapture: trace,
  traceProgress: trace,
  messagePage: messageList.extend({
    throughId: count.optional(),
    start: count,
    count: count.max(MOST_MESSAGES_PER_PAGE),
  }),
  /** Where a message stands in the list that begins at `throughId`. */
  messagePlace: messageList.extend({ throughId: count, id: count }),
  inspectMessage: trace.extend({ id: count }),
  traceOrders: trace.extend({ afterRevision: count }),
  orderLife: trace.extend({ orderKey: name }),
  findings: trace,
  /** Without `spanS`, the charts cover all the traffic. */
  lineReports: trace.extend({ spanS: count.min(2).max(86_400).optional() }),
  /** The bytes of a message under the session's next number, or bytes as they are given, and what is wrong with them. */
  previewRaw: session.extend({ message: z.union([messageLineSchema, hex]) }),
};

export const supportCommands = {
  startTap: z.strictObject({
    protocol: z.enum(protocolIds),
    environment: z.enum(environments),
    /** On loopback; 0 takes any free one. */
    port: count.max(65_535),
    upstream: address,
  }),
  stopTap: trace,
  saveIncident: trace.extend({ masked: z.boolean() }),
  testRequest: session,
  /** Drops the line if it is up, and asks for the replies after this number; -1 asks for none. */
  logOnFrom: session.extend({ seq: z.number().int().min(-1).max(MOST_SEQ) }),
  setNextOutSeq: session.extend({ seq: count.min(1).max(MOST_SEQ) }),
  sendRaw: session.extend({ hex }),
};

interface Problems {
  readonly problems: readonly Problem[];
}

export interface RawPreview extends Problems {
  /** Empty when no bytes could be made. */
  readonly hex: string;
  readonly fields: readonly DissectedField[];
}

export interface SupportResults {
  traces: TraceRow[];
  beginCapture: { readonly trace: string } | { readonly error: string };
  cancelCapture: null;
  removeCapture: Problems;
  traceProgress: TraceProgress;
  messagePage: MessagePage;
  messagePlace: number | null;
  inspectMessage: InspectedMessage | null;
  traceOrders: OrderChanges;
  orderLife: OrderLife | null;
  findings: Finding[];
  lineReports: LineReport[];
  previewRaw: RawPreview;
  startTap: Problems & { readonly trace?: string };
  saveIncident: Problems & { readonly path?: string };
}
