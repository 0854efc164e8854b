import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { draftOf, gatewayMessages, readDraft } from '#shared/simulator/message-draft';
import { startRig } from './sim-rig';

const SEQUENCE_BYTES = [4, 8];

function withoutSequence(frame: Buffer) {
  return Buffer.from(frame)
    .fill(0, ...SEQUENCE_BYTES)
    .toString('hex');
}

/** A value as the workspace's form holds it. */
function typed(value: unknown) {
  if (!Array.isArray(value)) return String(value);
  return typeof value[0] === 'object' ? JSON.stringify(value) : value.join(' ');
}

describe.each(protocolIds)('a tester of %s makes every message of the gateway arrive', (protocol) => {
  const specs = gatewayMessages(protocols[protocol]);

  test('byte for byte as typed', async () => {
    const { logOn, control } = await startRig({ protocol });
    const client = logOn();
    const lines = readFileSync(`test/fixtures/vectors/${protocol}.jsonl`, 'utf8').trim().split('\n');
    const vectors = lines.map((line) => JSON.parse(line));
    for (const spec of specs) {
      const { fields, hex } = vectors.find(({ type }) => type === spec.id);
      const draft = Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, typed(value)]));
      control({ kind: 'send', type: spec.id, fields: readDraft(spec, draft) });
      expect(withoutSequence(client.chunks.at(-1)), spec.id).toBe(withoutSequence(Buffer.from(hex, 'hex')));
    }
    expect(client.take()).toHaveLength(specs.length);
  });

  test('as the form fills it in, naming the order, and numbered unless it is of the session layer', async () => {
    const { logOn, control, simulator } = await startRig({ protocol });
    const client = logOn();
    const clOrdId = protocol === 'ugw' ? '7' : 'AAA 0007/12212026';
    const order = { firm: 'AAA', clOrdId, side: 'sell', price: '12.40', orderQty: 10, leavesQty: 4 };
    const subject = { login: 'AAA', order, nowMs: simulator.snapshot().clock.nowMs };
    for (const spec of specs) control({ kind: 'send', type: spec.id, fields: readDraft(spec, draftOf(spec, subject)) });
    const arrived = client.take();
    const numbers = arrived.map(({ fields }) => fields.MsgSeqNum).filter(Boolean);
    const named = arrived.map(({ fields }) => fields.ClientOrderID ?? fields.ClOrdID ?? fields.OrigClientOrderID);
    expect(arrived.map(({ type }) => type)).toEqual(specs.map(({ id }) => id));
    expect(numbers).toEqual(specs.filter(({ id }) => !/^[AL01]\./.test(id)).map((_, at) => at + 1));
    expect(new Set(named.filter((id) => id !== undefined).map(String))).toEqual(new Set([clOrdId]));
  });
});
