/** A gateway's message as a tester types it: one text for each field. */
import { DAY_MS, msOfDayAt } from '../new-york-time';
import { UserError } from '../problem';
import { type Field, isPadding } from '../protocol/fields';
import type { MessageSpec } from '../protocol/message';
import type { Protocol } from '../protocol/protocol';
import { sideCodes } from '../protocol/utp/order-fields';
import { causeOf } from '../words';
import type { OrderView } from './views';

export type Draft = Readonly<Record<string, string>>;

export interface DraftSubject {
  readonly login: string;
  readonly order: OrderView | undefined;
  readonly nowMs: number;
}

export function gatewayMessages({ messages }: Protocol): MessageSpec[] {
  return messages.filter(({ from }) => from !== 'client');
}

/** All but the sequence number, which is the gateway's to give. */
export function typedFields({ fields }: MessageSpec): [name: string, field: Field][] {
  return Object.entries(fields).filter(([name, field]) => !isPadding(field) && name !== 'MsgSeqNum');
}

/** The fields that say when, and for whom, a message is sent. A fill is written as the order's last. */
export function draftOf(spec: MessageSpec, { login, order, nowMs }: DraftSubject): Draft {
  const utcMicroseconds = (nowMs % DAY_MS) * 1000;
  const isFill = 'LastShares' in spec.fields;
  const hasStockId = 'ClientOrderID' in spec.fields;
  const known: Record<string, string | number | null | undefined> = {
    TransactTime: msOfDayAt(nowMs),
    SendingTime: utcMicroseconds,
    TransactionTime: utcMicroseconds,
    SenderCompID: login,
    UserName: login,
    DeliverToCompID: order?.firm,
    ClientOrderID: order?.clOrdId,
    ClOrdID: order?.clOrdId,
    OrderID: order?.id,
    // A UROUT names its order here, and nowhere else.
    OrigClientOrderID: hasStockId ? undefined : order?.clOrdId,
    Symbol: hasStockId ? order?.instrument : undefined,
    Side: order && sideCodes[order.side],
    OrderQty: order?.orderQty,
    LeavesQty: order && (isFill ? 0 : order.leavesQty),
    LastShares: order?.leavesQty,
    LastPrice: order?.price,
    Price: order?.price,
    ExecID: msOfDayAt(nowMs),
  };
  return Object.fromEntries(typedFields(spec).map(([name]) => [name, String(known[name] ?? '')]));
}

/** A blank field is left out. Whether a value fits is for the encoder to say. */
export function readDraft(spec: MessageSpec, draft: Draft): Record<string, unknown> {
  const given = typedFields(spec).filter(([name]) => draft[name]?.trim());
  return Object.fromEntries(given.map(([name, field]) => [name, fieldValue(name, field, draft[name]?.trim() ?? '')]));
}

function fieldValue(name: string, { kind }: Field, text: string): unknown {
  if (kind === 'integer') return /^-?\d{1,15}$/.test(text) ? Number(text) : text;
  if (kind === 'profile') return text.split(/[\s,]+/);
  if (kind !== 'group') return text;
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`${name}: write a JSON list, such as [{"Side":"1"}] (${causeOf(error)})`);
  }
}
