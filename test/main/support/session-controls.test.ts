import { describe, expect, it } from 'vitest';
import { codesOf } from '../rig/desk-rig';
import { option } from '../rig/option-messages';
import { ack, buy } from '../rig/stock-messages';
import { windowWithGateway } from '../rig/window-rig';

const session = 'UAT';

describe.each([
  ['utp-1.4', buy],
  ['ugw', option],
])('on %s', (protocol, order) => {
  it('a raw message that breaks the rules is marked, numbered and sent as it is', async () => {
    const { call, gateway } = await windowWithGateway(protocol);
    await call('setNextOutSeq', { session, seq: 7 });
    const { hex, problems } = await call('previewRaw', { session, message: order({ Side: 'Z' }) });
    expect(problems).toContainEqual(expect.objectContaining({ field: 'Side', severity: 'warning' }));
    expect(codesOf(await call('sendRaw', { session, hex }))).toEqual([]);
    expect(gateway.frames.at(-1).toString('hex')).toBe(hex);
    expect(gateway.last).toMatchObject({ MsgSeqNum: 7, Side: 'Z' });
  });

  it('a test request goes out, and only while logged on', async () => {
    const { call, gateway } = await windowWithGateway(protocol);
    gateway.signals.length = 0;
    await call('testRequest', { session });
    await call('disconnect', { session });
    expect(codesOf(await call('testRequest', { session }))).toEqual(['not-sent']);
    expect(gateway.signals).toEqual(['1.1']);
  });
});

it('no raw message goes to production, or while the kill switch is on', async () => {
  const { call, gateway, settings } = await windowWithGateway();
  const { hex } = await call('previewRaw', { session, message: buy() });
  await call('saveSession', {
    settings: {
      ...settings,
      name: 'LIVE',
      environment: 'production',
      connectAtStart: false,
      addresses: ['127.0.0.1:1'],
    },
  });
  expect(codesOf(await call('sendRaw', { session: 'LIVE', hex }))).toEqual(['production']);
  await call('kill', { firmWide: false });
  expect(codesOf(await call('sendRaw', { session, hex }))).toEqual(['kill-switch']);
  expect(gateway.types).not.toContain('D.1');
});

it('logs on again from 0, from a number, and from -1', async () => {
  const { call, gateway, submit } = await windowWithGateway();
  await submit('a');
  gateway.say(...ack(1));
  for (const seq of [0, 1, -1]) await call('logOnFrom', { session, seq });
  expect(gateway.logons.map((logon) => logon.LastMsgSeqNumReceived)).toEqual([0, 0, 1, -1]);
});
