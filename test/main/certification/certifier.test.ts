import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTradingEngine } from '#main/api/trading-engine';
import { saveTrafficAsCase } from '#main/certification/case-from-traffic';
import { Certifier } from '#main/certification/certifier';
import { evidenceOf } from '#main/certification/evidence/evidence';
import { ownCases } from '#main/certification/library';
import { encode } from '#main/codec/encode';
import { DataFolder } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import { dayAt } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { formatOrderId } from '#shared/protocol/utp/order-id';
import { parseAddress } from '#shared/settings/address';
import { scratchFolder } from '../../support/cli';
import { simulated } from './wrong-gateways';

const patience = { timeout: 20_000, interval: 10 };
const order = {
  OrderQty: 100,
  Price: '20',
  Symbol: 'ZVZZT',
  Side: '1',
  OrderType: '2',
  TimeInForce: '0',
  OrderCapacity: 'A',
};

function choiceOf(...caseIds: string[]) {
  return { protocol: 'utp-1.4', venue: null, parameters: {}, tester: 'QA', caseIds } as const;
}

async function open(folder: DataFolder) {
  const engine = await openTradingEngine(folder, systemHost);
  const certifier = new Certifier(engine);
  engine.closing.on(() => certifier.close());
  onTestFinished(() => engine.close());
  const idle = async (work: unknown) => {
    await work;
    await vi.waitUntil(() => !certifier.state().busy, patience);
  };
  const latest = (id: string) => certifier.detail(id).attempts.at(-1);
  return { engine, certifier, idle, latest, play: (id: string, reach) => idle(certifier.play(id, reach, 'QA')) };
}

/** A desk whose session UAT is on a simulator of its own. */
async function onUat(environment = 'uat') {
  const { simulator, address } = await simulated('utp-1.4');
  const folder = new DataFolder(scratchFolder());
  const sessions = [
    { name: 'UAT', environment, protocol: 'utp-1.4', login: 'U1', firms: ['BWD'], addresses: [address] },
  ];
  writeFileSync(folder.file('settings.json'), JSON.stringify({ version: 1, sessions }));
  const desk = await open(folder);
  await vi.waitUntil(() => desk.engine.desk.session('UAT').state === 'ready', patience);
  return { ...desk, simulator, folder };
}

function writeOwnCase(folder: DataFolder, title: string, steps: string) {
  mkdirSync(ownCases(folder), { recursive: true });
  const head = `topic: Own\nprotocols: [utp-1.4]\ndefaults: { D: ${JSON.stringify(order)} }`;
  writeFileSync(
    join(ownCases(folder), 'own.yaml'),
    `${head}\ncases: [{ id: own, title: ${JSON.stringify(title)}, steps: ${steps} }]`,
  );
}

test('a walkthrough waits at each request to the exchange, and a retry that passes keeps its failure', async () => {
  const { certifier, simulator, folder, play, latest } = await onUat();
  const fill = '{ ask: fill, for: A, within: 0.2, expect: { reply: fill, fields: { LastShares: 60 } } }';
  writeOwnCase(folder, 'Own', `[{ send: D.1, as: A, fields: { OrderQty: 300 }, expect: ack }, ${fill}]`);
  await certifier.startWalkthrough(choiceOf('order-limit', 'own'), 'UAT', null);
  await play('order-limit', 'all');
  expect(certifier.state().live).toMatchObject({
    caseId: 'own',
    position: 1,
    legend: expect.stringMatching(/^A is BWA 0003/),
  });

  simulator.control({ kind: 'fill', qty: 50 });
  await play('own', 'step');
  expect(latest('own').steps[1].comparisons).toContainEqual({
    field: 'LastShares',
    expected: '60',
    actual: '50',
    agrees: false,
  });
  simulator.control({ kind: 'fill', qty: 60 });
  await play('own', 'step');
  expect(latest('own')).toMatchObject({
    verdict: 'passed',
    leftOver: '',
    steps: [{}, { earlierTries: [expect.stringMatching(/LastShares is 50/)] }],
  });
  expect(simulator.snapshot().orders).toEqual([]);
});

test('a retry counts the replies that came in time for the try before', async () => {
  const { certifier, simulator, folder, play, latest } = await onUat();
  const fills = '{ ask: fill, for: A, within: 0.1, expect: { reply: fill, times: 2 } }';
  writeOwnCase(folder, 'Own', `[{ send: D.1, as: A, expect: ack }, ${fills}]`);
  await certifier.startWalkthrough(choiceOf('own'), 'UAT', null);
  await play('own', 'case');
  for (const verdict of ['failed', 'passed']) {
    simulator.control({ kind: 'fill', qty: 50 });
    await play('own', 'step');
    expect(latest('own').verdict).toBe(verdict);
  }
});

test('a step done from a ticket is recognised, and an order beside the case is neither taken for it nor canceled', async () => {
  const { certifier, engine, simulator, play, latest } = await onUat();
  const session = engine.desk.session('UAT');
  await certifier.startWalkthrough(choiceOf('order-limit'), 'UAT', null);
  await play('order-limit', 'open');
  engine.desk.submit(session, { type: 'D.1', fields: { ...order, OrderQty: 200 } });
  const { orderKey } = engine.desk.submit(session, { type: 'D.2', fields: { ...order, Account: 'CERT' } });
  await vi.waitUntil(() => certifier.state().live.position === 2 && !certifier.state().busy, patience);
  const made = session.ledger.orders.get(orderKey);
  engine.desk.submit(session, session.composer.cancel(made), { order: made });
  await vi.waitUntil(() => certifier.state().live === null, patience);
  expect(latest('order-limit').verdict).toBe('passed');
  expect(latest('order-limit').steps.map(({ byHand }) => byHand)).toEqual([true, undefined, true, undefined]);
  expect(simulator.snapshot().orders.map(({ leavesQty }) => leavesQty)).toEqual([200]);
});

test('a run that was cut short resumes, cancels what it left, and a retest adds to its history', async () => {
  const first = await onUat();
  await first.certifier.startWalkthrough(choiceOf('order-limit', 'bust'), 'UAT', null);
  await first.play('order-limit', 'all');
  first.engine.close();
  expect(first.simulator.snapshot().orders).toHaveLength(1);

  const { certifier, engine, play, idle } = await open(first.folder);
  await vi.waitUntil(() => engine.desk.session('UAT').state === 'ready', patience);
  const [kept] = certifier.keptRuns().runs;
  expect(kept.tally).toMatchObject({ passed: 1, unfinished: 1, 'not-run': 0 });
  certifier.open(kept.id);
  await play('order-limit', 'case');
  expect(first.simulator.snapshot().orders).toEqual([]);
  await idle(certifier.skip('bust', 'case', 'No one to ask', 'QA'));
  certifier.open(kept.id);
  expect(certifier.run.cases.map(({ attempts }) => attempts.map(({ verdict }) => verdict))).toEqual([
    ['passed', 'passed'],
    ['unfinished', 'skipped'],
  ]);
});

test('a case with a skipped step is not passed, though every other step is', async () => {
  const { certifier, play, idle, latest } = await onUat();
  await certifier.startWalkthrough(choiceOf('order-limit'), 'UAT', null);
  await play('order-limit', 'step');
  await idle(certifier.skip('order-limit', 'step', 'Not today', 'QA'));
  await play('order-limit', 'case');
  expect(latest('order-limit')).toMatchObject({ verdict: 'skipped', detail: 'Step 2: Not today' });
});

test('no walkthrough starts on a production session', async () => {
  const { certifier, simulator } = await onUat('production');
  await expect(certifier.startWalkthrough(choiceOf('order-limit'), 'UAT', null)).rejects.toThrow(/production session/);
  expect(simulator.snapshot().clients[0].lastReceived).toBe(0);
});

test('a rehearsal leaves the desk alone, and text from a user or the wire stays text in the evidence', async () => {
  const { certifier, engine, folder, idle } = await onUat();
  const reject = '{ ask: send, with: { type: 8.1, fields: { Text: "<script>]]>\\u0001" } }, expect: nothing }';
  writeOwnCase(folder, '<img src=x onerror=alert(1)>', `[${reject}]`);
  const { lastEntryId } = engine.books;
  await idle(certifier.startRehearsal({ ...choiceOf('own'), tester: '"><b>' }));
  expect([certifier.state().cases[0].verdict, engine.books.lastEntryId]).toEqual(['failed', lastEntryId]);
  for (const name of ['report.html', 'junit.xml'] as const) {
    const text = evidenceOf(certifier.run, name).toString();
    expect(text).not.toMatch(/<script|<img|"><b>&|\]\]>|[^\P{Cc}\n]/u);
    expect(text).toContain('&#60;script&#62;');
  }
});

test('traffic saved as a case rehearses, asking the exchange for what the market had done', async () => {
  const { certifier, folder, idle, latest } = await onUat();
  await idle(certifier.startRehearsal(choiceOf('bust')));
  const messages = latest('bust').messages.map((message) => ({
    ...message,
    timeUs: /^[XC]/.test(message.type) ? message.id * 1e16 : 0,
  }));
  const path = await saveTrafficAsCase(folder, { protocol: 'utp-1.4', title: '../Bust', messages }, Date.now());
  expect(path).toBe(join(ownCases(folder), 'bust-2.yaml'));
  expect(readFileSync(path, 'utf8')).toMatch(/send: D.1.*ask: fill.*ask: bust/s);
  await idle(certifier.startRehearsal(choiceOf('bust-2')));
  expect(latest('bust-2').verdict).toBe('passed');
});

test('traffic whose requests did not wait for their replies is saved as a case that rehearses', async () => {
  const { certifier, folder, idle, latest } = await onUat();
  const ids = (number: number) => ({ ClientOrderID: formatOrderId({ branch: 'AB', number, day: dayAt(Date.now()) }) });
  const traffic = [
    ['D.1', { ...order, ...ids(1), Price: '20.001' }],
    ['D.1', { ...order, ...ids(2) }],
    ['8.1', { ...ids(1), RejectMsgType: '1', RejectReason: 4012 }],
    ['D.1', { ...order, ...ids(3) }],
    ['a.1', ids(2)],
    ['a.1', ids(3)],
  ] as const;
  const messages = traffic.map(([type, fields]) => ({
    direction: type === 'D.1' ? 'out' : 'in',
    hex: encode(protocols['utp-1.4'], { type, fields }).toString('hex'),
    timeUs: 0,
  }));
  await saveTrafficAsCase(folder, { protocol: 'utp-1.4', title: 'Burst', messages }, Date.now());
  await idle(certifier.startRehearsal(choiceOf('burst')));
  expect(latest('burst')).toMatchObject({ verdict: 'passed', detail: '' });
});

/** A client written by hand, which answers nothing. */
async function dial(address: string, lastReceived: number) {
  const frameOf = (type: string, fields: object) => encode(protocols['utp-1.4'], { type, fields: { ...fields } });
  const heard: Buffer[] = [];
  const link = systemHost.network.connect(parseAddress(address), '', {
    opened: () => undefined,
    received: (chunk) => heard.push(chunk),
    closed: () => undefined,
  });
  onTestFinished(() => link.close());
  link.write(frameOf('A.1', { SenderCompID: 'THEM', LastMsgSeqNumReceived: lastReceived }));
  await vi.waitUntil(() => heard.length > 0, patience);
  const send = (MsgSeqNum: number, number: number) => {
    const ClientOrderID = formatOrderId({ branch: 'AB', number, day: dayAt(Date.now()) });
    const frame = frameOf('D.1', {
      ...order,
      Symbol: 'ABC',
      OrderQty: 700,
      OnBehalfOfCompID: 'XYZ',
      MsgSeqNum,
      ClientOrderID,
    });
    link.write(frame);
    return frame.toString('hex');
  };
  return { link, send, wasTested: () => Buffer.concat(heard).includes(frameOf('1.1', {})) };
}

test('an outside client ticks a case with the tester’s help, and its faults are shown with their bytes', async () => {
  const { certifier, latest } = await open(new DataFolder(scratchFolder()));
  await certifier.startChecklist(choiceOf('bust', 'order-short', 'reject-sub-penny'), 0);
  const { listening, cases } = certifier.state();
  expect(cases.map(({ id }) => id)).toEqual(['order-short', 'bust']);
  const client = await dial(listening, 0);
  const original = client.send(1, 1);
  for (const words of [/fill all of AB 0001/, /bust the latest trade/]) {
    await vi.waitFor(() => expect(certifier.detail('bust').assistance).toMatch(words), patience);
    certifier.assist('bust');
  }
  await vi.waitUntil(() => latest('bust')?.verdict === 'passed', patience);
  expect(latest('order-short')).toBeUndefined();
  expect(latest('bust').steps.map(({ verdict }) => verdict)).toEqual(['passed', 'passed', 'passed', 'not-run']);

  const reused = client.send(2, 1);
  const faults = () =>
    Object.fromEntries(certifier.state().faults.map(({ kind, messages }) => [kind, messages.map(({ hex }) => hex)]));
  await vi.waitUntil(() => client.wasTested() && faults()['reused-id'], patience);
  client.link.close();
  await vi.waitUntil(() => faults()['unanswered-test-request'], patience);
  const misnumbered = (await dial(listening, 0)).send(1, 2);
  await vi.waitUntil(() => faults().duplicate, patience);
  expect(faults()['reused-id']).toEqual([original, reused]);
  expect(faults().duplicate.at(-1)).toBe(misnumbered);
  certifier.stop();
  expect(evidenceOf(certifier.run, 'report.html').toString()).toContain(reused.replace(/..\B/g, '$& '));
  expect(evidenceOf(certifier.run, 'junit.xml').toString()).toMatch(/<testsuites [^>]*failures="[1-9].*"reused-id"/s);
});

test('the kill switch stops a walkthrough that has begun, unchecked steps included, and lets no other begin', async () => {
  const { certifier, engine, simulator, folder, play } = await onUat();
  writeOwnCase(folder, 'Own', '[{ send: D.1, as: A, unchecked: true, expect: ack }]');
  await certifier.startWalkthrough(choiceOf('own'), 'UAT', null);
  await play('own', 'open');
  engine.desk.killSwitch.hit(false);
  await expect(async () => play('own', 'step')).rejects.toThrow('The kill switch is on');
  expect(simulator.snapshot().orders).toEqual([]);
  await certifier.endCase();
  await expect(certifier.startWalkthrough(choiceOf('own'), 'UAT', null)).rejects.toThrow('The kill switch is on');
});
