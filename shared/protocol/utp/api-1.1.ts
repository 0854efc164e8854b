/** UTPDirect API 1.1, stated as its differences from API 1.4. The messages they share have the same offsets. */
import { type Codes, type Field, filler, text } from '../fields';
import type { MessageSpec } from '../message';
import { defineProtocol } from '../protocol';
import { utp14 } from './api-1.4';
import * as current from './codes';
import * as older from './codes-1.1';
import { awayMarket, billingRate } from './explained-fields';

const absentMessages = new Set(['D.3', 'D.4', 'F.2', 'G.3', 'G.4', '6.2']);

/** Each of these bytes was still part of the filler that follows it. */
const absentFields = new Set(['UnsolicitedAckSubscription', 'AckMsgType']);

const olderCodes = new Map<Codes | undefined, Codes>([
  [current.sides, older.sides],
  [current.orderTypes, older.orderTypes],
  [current.timesInForce, older.timesInForce],
  [current.execInsts, older.execInsts],
  [current.routings, older.routings],
  [current.routingsWithRetail, older.routingsWithRetail],
  [current.capacities, older.capacities],
  [current.scalesToSix, current.scalesToFour],
  [current.uroutReasons, older.uroutReasons],
  [current.rejectedMessages, older.rejectedMessages],
  [current.rejectReasons, older.rejectReasons],
  [current.billingIndicators, older.billingIndicators],
  [current.lastMarkets, older.lastMarkets],
]);

const olderFields: Readonly<Record<string, Field>> = {
  BillingRate: billingRate(older.billingIndicators, older.awayMarkets),
  ExecAwayMktID: awayMarket(older.awayMarkets),
  Text: text(40),
};

function inApi11(spec: MessageSpec): MessageSpec {
  const fields: Record<string, Field> = {};
  let absentBytes = 0;
  for (const [name, field] of Object.entries(spec.fields)) {
    const codes = olderCodes.get(field.codes);
    if (absentFields.has(name)) absentBytes += field.lengthBytes;
    else if (field.kind === 'filler') fields[name] = filler(field.lengthBytes + absentBytes);
    else fields[name] = olderFields[name] ?? (codes ? { ...field, codes } : field);
  }
  return { ...spec, fields };
}

export const utp11 = defineProtocol({
  id: 'utp-1.1',
  name: 'UTPDirect 1.1',
  messages: utp14.messages.filter((spec) => !absentMessages.has(spec.id)).map(inApi11),
});
