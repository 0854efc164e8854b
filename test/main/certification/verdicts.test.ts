import { expect, test } from 'vitest';
import { casesInBytes, libraryOf, plansFor } from '#main/certification/library';
import { rehearse } from '#main/certification/rehearsal';
import { DataFolder } from '#main/desk/data-folder';
import type { Attempt } from '#shared/certification/run';
import { dayAt } from '#shared/new-york-time';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import { scratchFolder } from '../../support/cli';
import { type Edits, editing } from './wrong-gateways';

async function plansOf(protocol: ProtocolId, steps?: string) {
  const order = '{ Symbol: ZVZZT, Side: 1, OrderQty: 100, Price: 20, OrderType: 2, TimeInForce: 0, OrderCapacity: A }';
  const own = `{ topic: T, protocols: [${protocol}], defaults: { D: ${order} }, cases: [{ id: own, title: T, steps: ${steps} }] }`;
  const library = steps ? casesInBytes('own', Buffer.from(own)) : await libraryOf(new DataFolder(scratchFolder()));
  return plansFor(library, { protocol, venue: null, day: dayAt(Date.now()), parameters: {} }).plans;
}

async function attemptAt(plan, edits: Edits = {}, stepLimitMs?: number) {
  const attempts: Attempt[] = [];
  const host = editing(plan.protocol.id, edits);
  await rehearse([plan], { host, tester: 'QA', stepLimitMs, onAttempt: (_, attempt) => attempts.push(attempt) });
  return attempts[0];
}

async function shipped(protocol: ProtocolId, id: string) {
  return (await plansOf(protocol)).find((plan) => plan.id === id);
}

test.each(protocolIds)(
  'every shipped case of %s that expects a fill would notice a wrong quantity',
  async (protocol) => {
    const careless = (await plansOf(protocol)).filter(({ steps }) =>
      steps.some(({ wanted }) =>
        wanted.some(({ reply, fields }) => /^(fill|[2X]\.1)$/.test(reply) && fields?.LastShares === undefined),
      ),
    );
    expect(careless.map(({ id }) => id)).toEqual([]);
  },
);

test('a message that came before a request is not its answer', async () => {
  const [plan] = await plansOf(
    'utp-1.4',
    '[{ send: D.1, as: A, expect: ack }, { send: 1.1, within: 0.1, expect: 0.1 }]',
  );
  const reply = (line) => (line.type === '0.1' ? [] : line.type === 'a.1' ? [{ type: '0.1', fields: {} }, line] : line);
  expect(await attemptAt(plan, { reply })).toMatchObject({
    verdict: 'failed',
    detail: expect.stringMatching(/^Step 2/),
  });
});

test('a step that does not wait leaves its replies to the next', async () => {
  const last = '{ send: D.1, as: B, expect: [{ reply: ack, for: A }, ack] }';
  const [plan] = await plansOf('utp-1.4', `[{ send: D.1, as: A }, { ask: clock }, ${last}]`);
  expect((await attemptAt(plan)).verdict).toBe('passed');
});

test('a line that is down is not a gateway that rightly says nothing', async () => {
  const [plan] = await plansOf(
    'utp-1.4',
    '[{ send: D.1, as: A, expect: ack }, { ask: drop, for: A, expect: nothing }]',
  );
  expect((await attemptAt(plan)).detail).toMatch(/^Step 2: .*the line is down/);
});

test.each(['utp-1.4', 'ugw'] as const)('the throttle case of %s fails where nothing is throttled', async (protocol) => {
  const plan = await shipped(protocol, 'throttle');
  expect((await attemptAt({ ...plan, rehearsal: {} }, {}, 400)).verdict).toBe('failed');
});
