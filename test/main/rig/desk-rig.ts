import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { messageRow } from '#main/api/message-rows';
import { fillRows, orderRow } from '#main/api/order-rows';
import { DataFolder } from '#main/desk/data-folder';
import { Desk } from '#main/desk/desk';
import { amendOrder, cancelOrder } from '#main/desk/order-commands';
import { tcpNetwork } from '#main/host/tcp-network';
import { openJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { scratchFolder } from '../../support/cli';
import { ManualClock } from '../../support/manual-clock';
import { MemoryNetwork } from '../../support/memory-network';
import { ScriptedGateway } from './scripted-gateway';
import { WatchedNetwork } from './watched-network';

export const transports = ['memory', 'loopback'] as const;
const STEP_MS = 50;

/** A desk on a real journal file, a clock moved by hand, and a scripted gateway. */
export class DeskRig {
  readonly folder = new DataFolder(scratchFolder());
  readonly clock: ManualClock;
  readonly network: WatchedNetwork;
  gateway: ScriptedGateway;
  desk: Desk;
  settings = [];
  /** While set, every commit fails with this cause. */
  storeFault = '';
  commits = 0;
  checkpointPace = undefined;
  private end = () => {};

  constructor({ transport = 'memory', start = undefined } = {}) {
    this.clock = new ManualClock(start);
    this.network = new WatchedNetwork(transport === 'memory' ? new MemoryNetwork(this.clock) : tcpNetwork);
    onTestFinished(() => this.end());
  }

  get session() {
    return this.desk.sessions[0];
  }

  async addGateway(protocol = 'utp-1.4') {
    const gateway = new ScriptedGateway(protocol);
    onTestFinished(await gateway.listen(this.network));
    this.gateway ??= gateway;
    return gateway;
  }

  addSettings(gateway: ScriptedGateway, settings = {}) {
    const number = this.settings.length + 1;
    const plain = {
      name: `S-${number}`,
      login: `DESK${number}`,
      protocol: 'utp-1.4',
      environment: 'uat',
      firms: ['BWD'],
    };
    this.settings.push(sessionSettingsSchema.parse({ ...plain, addresses: [gateway.address], ...settings }));
  }

  /** Starts a process on the data folder, and gives it time to log on and recover. */
  async boot(waitMs = 1100) {
    let alive = true;
    const clock = {
      now: () => this.clock.now(),
      elapsedMs: () => this.clock.elapsedMs(),
      after: (delayMs, action) => this.clock.after(delayMs, () => alive && action()),
    };
    const journal = openJournal(this.folder.file('journal.db'));
    const write = journal.write.bind(journal);
    journal.write = (commit) => {
      if (this.storeFault) throw new Error(this.storeFault);
      this.commits++;
      write(commit);
    };
    const books = new Books();
    books.catchUp(journal);
    this.desk = new Desk({
      host: { clock, network: this.network },
      journal,
      books,
      checkpointPace: this.checkpointPace,
    });
    this.end = () => {
      if (alive) journal.close();
      alive = false;
      this.network.closeClients();
    };
    for (const session of this.desk.start(this.settings)) session.connect();
    await this.wait(waitMs);
    return this;
  }

  /** The process ends with no chance to write or send anything more. */
  async kill() {
    this.end();
    await this.wait();
  }

  async wait(ms = 0) {
    for (let left = ms; ; left -= STEP_MS) {
      for (this.clock.advance(); !this.network.quiet; this.clock.advance()) await setImmediate();
      if (left <= 0) return;
      this.clock.advance(Math.min(left, STEP_MS));
    }
  }

  async send(line, session = this.session) {
    return this.after(this.desk.submit(session, line));
  }

  /** Sends a request that must be accepted, and gives its order's key. */
  async place(line, session = this.session) {
    const { problems, orderKey } = await this.send(line, session);
    if (problems.some(({ severity }) => severity === 'error')) throw new Error(JSON.stringify(problems));
    return orderKey;
  }

  amend(key: string, line) {
    return this.after(amendOrder(this.desk, key, line));
  }

  cancel(key: string) {
    return this.after(cancelOrder(this.desk, key));
  }

  async reply(...replies: [string, object][]) {
    for (const [type, fields] of replies) this.gateway.say(type, fields);
    await this.wait();
  }

  /** The gateway drops the line, and the session has time to come back and recover. */
  async bounce() {
    this.gateway.drop();
    this.gateway.deaf = false;
    await this.wait(2000);
  }

  async choose(id: string) {
    this.session.connect(this.session.halt.choices.find((choice) => choice.id === id).logonFrom);
    await this.wait(1100);
  }

  row(key: string) {
    return orderRow(this.desk.books.holding(key));
  }

  rows() {
    return this.desk.books.holdings().map(orderRow);
  }

  fills(key: string) {
    return fillRows(this.desk.books.holding(key));
  }

  messages() {
    const { recorder, books } = this.desk;
    return recorder.entries({ limit: 10_000 }).map((entry) => messageRow(books.ledger(entry.sourceId), entry));
  }

  async after(outcome) {
    await this.wait();
    return outcome;
  }
}

/** A desk with one session, not yet started. */
export async function newDesk(settings = {}, options = {}) {
  const rig = new DeskRig(options);
  rig.addSettings(await rig.addGateway(settings.protocol), settings);
  return rig;
}

export async function readyDesk(settings = {}, options = {}) {
  return (await newDesk(settings, options)).boot();
}

export function codesOf({ problems }) {
  return problems.map(({ code }) => code);
}
