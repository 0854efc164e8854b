/** A trading day with faults: the real engine against the real simulator, on injected time, decided by one seed. */
import { ok } from 'node:assert';
import { Framer } from '#main/codec/framer';
import { dialects } from '#main/dialects/dialects';
import { HOUR_MS } from '#shared/new-york-time';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import { formatAddress } from '#shared/settings/address';
import { sessionSettingsSchema } from '#shared/settings/session-settings';
import { causeOf } from '#shared/words';
import { ManualClock } from '../support/manual-clock';
import { Dice } from './dice';
import { FaultyDisk } from './faulty-disk';
import { FaultyNetwork } from './faulty-network';
import { checkInvariants } from './invariants';
import { ADDRESS, Market } from './market';
import { requestsFor } from './requests';
import { Trader } from './trader';

const REQUESTS_A_DAY = 200;
const MOST_STEPS = 20_000;
const MOST_SETTLING_MS = 180_000;
const LOGINS = ['DESK1', 'DESK2'];

/** Each move, and its weight. */
const trading = { order: 400, amend: 160, reduce: 50, cancel: 160, resend: 50, bulkCancel: 4, look: 10 };
const exchangeActs = { fill: 60, exchangeCancel: 10, bust: 10, correct: 10 };
const faults = {
  cut: 14,
  lose: 7,
  delay: 5,
  split: 4,
  silence: 2,
  kill: 7,
  quit: 2,
  killMarket: 3,
  sleep: 3,
  fullDisk: 5,
};

const moves = Object.entries({ ...trading, ...exchangeActs, ...faults }).flatMap(([move, weight]) =>
  Array<Move>(weight).fill(move as Move),
);

type Move = keyof typeof trading | keyof typeof exchangeActs | keyof typeof faults;

/** How often each thing was done, so that a run can show that it tested what it claims to. */
export type Tally = Partial<Record<Move | 'days' | 'requests' | 'trades' | 'logons' | 'overnight', number>>;

const protocolOf = (seed: number): ProtocolId => protocolIds[seed % protocolIds.length];

function settingsFor(protocol: ProtocolId, login: string, dice: Dice) {
  const style =
    protocol === 'ugw'
      ? { reports: dice.pick(['concise', 'verbose']) }
      : { cancelOnDisconnect: dice.oneIn(3), fillMessage: dice.pick(['X.1', '2.1']) };
  return sessionSettingsSchema.parse({
    name: login,
    login,
    protocol,
    environment: 'uat',
    addresses: [formatAddress(ADDRESS)],
    firms: ['BWD'],
    heartbeatSeconds: 2,
    messagesPerSecond: dice.pick([5, 20, 1000]),
    ...style,
  });
}

class FaultyDay {
  readonly tally: Tally = { days: 1 };
  readonly disk = new FaultyDisk();
  readonly market: Market;
  readonly trader: Trader;
  private readonly protocol: ProtocolId;
  private readonly dice: Dice;
  private readonly clock = new ManualClock();
  private readonly network: FaultyNetwork;
  private readonly journaledFrames = new Set<string>();

  constructor(seed: number) {
    this.protocol = protocolOf(seed);
    this.dice = new Dice(seed);
    const { protocol, dice, clock, disk } = this;
    this.network = new FaultyNetwork(clock, dice);
    const world = { clock, network: this.network };
    this.market = new Market(world, protocol, seed);
    const settings = LOGINS.map((login) => settingsFor(protocol, login, dice));
    const requests = requestsFor(protocol, dice, () => this.market.exchange.venue);
    this.trader = new Trader(world, disk, settings, requests, dice);
    disk.onCommit = ({ entries }) => {
      for (const { body } of entries) if (body.kind === 'out') this.journaledFrames.add(body.frame.toString('latin1'));
      this.trader.committed();
    };
  }

  /** One day in four follows a short one, and inherits its numbering and its open orders. */
  async play() {
    await this.market.start();
    this.boot();
    if (this.dice.oneIn(4)) {
      await this.trade(REQUESTS_A_DAY / 5);
      await this.passNight();
    }
    await this.trade(REQUESTS_A_DAY);
    const [requests, trades] = [this.trader.requestCount, [...this.market.exchange.venue.trades()].length];
    const logons = this.market.inputs.filter(({ input }) => input.kind === 'logon').length;
    Object.assign(this.tally, { requests, trades, logons });
  }

  private async trade(requestCount: number) {
    const { trader, dice } = this;
    const lastRequest = trader.requestCount + requestCount;
    for (let step = 0; trader.requestCount < lastRequest; step++) {
      ok(step < MOST_STEPS, 'The engine has stopped taking requests');
      const trades = trader.awake && trader.desk.sessions.some(({ state }) => state === 'ready');
      // Faults pile up during a recovery too, but slowly enough for it to end.
      if (trades || dice.oneIn(2)) this.make(dice.pick(moves));
      if (!trades || dice.oneIn(2)) this.clock.advance(trades ? dice.pick([0, 1, 2, 5, 20, 150]) : 300);
      if (dice.oneIn(4)) await this.revive();
    }
    await this.settle();
    // The house trades as time passes, and no reply may be on its way when the two sides are compared.
    this.market.control({ kind: 'clock', paused: true });
    this.clock.advance(200);
    checkInvariants(trader, this.market, this.disk.journal);
  }

  private make(move: Move) {
    const { trader, market, dice, disk, clock } = this;
    if (!trader.awake && (move in trading || move === 'sleep' || move === 'quit')) return;
    this.tally[move] = (this.tally[move] ?? 0) + 1;
    const login = dice.pick(LOGINS);
    const someOrder = () => dice.pick([...market.exchange.venue.orders()]);
    const someTrade = () => dice.pick([...market.exchange.venue.trades()]);
    const forAWhile = (mostMs: number, set: (on: boolean) => void) => {
      set(true);
      clock.after(dice.below(mostMs), () => set(false));
    };
    switch (move) {
      case 'fill': {
        const order = someOrder();
        return order && market.control({ kind: 'fill', orderId: order.id, qty: dice.between(1, order.leavesQty) });
      }
      case 'exchangeCancel':
        return market.control({ kind: 'cancel', orderId: someOrder()?.id });
      case 'bust':
        return market.control({ kind: 'bust', tradeId: someTrade()?.id });
      case 'correct':
        return market.control({ kind: 'correct', tradeId: someTrade()?.id, price: `${dice.between(10, 99)}.05` });
      case 'cut':
        return this.network.cutSoon();
      case 'lose':
        return market.control({ kind: 'lose-replies', login, count: dice.between(1, 3) });
      case 'delay': {
        const ms = dice.pick([50, 400, 1500, 6000]);
        if (dice.oneIn(2)) return forAWhile(3000, (on) => market.control({ kind: 'delay', login, ms: on ? ms : 0 }));
        return forAWhile(3000, (on) => Object.assign(this.network, { mostLatencyMs: on ? ms : 3 }));
      }
      case 'split':
        return forAWhile(3000, (on) => market.control({ kind: 'split-frames', login, on }));
      case 'silence':
        return forAWhile(6000, (on) => market.control({ kind: 'silence', login, on }));
      case 'kill':
        if (dice.oneIn(3)) return trader.host.kill();
        return Object.assign(disk, { ambush: { commits: dice.below(4), when: dice.pick(['before', 'after']) } });
      case 'quit':
        trader.desk.close();
        return trader.host.kill();
      case 'killMarket':
        return market.host.kill();
      case 'sleep':
        return trader.host.sleep(dice.between(1000, 15_000), dice.oneIn(2));
      case 'fullDisk':
        return forAWhile(3000, (on) => Object.assign(disk, { state: on ? dice.pick(['full', 'unsure']) : 'sound' }));
      default:
        return trader[move]();
    }
  }

  private boot() {
    this.trader.boot();
    this.trader.host.onWrite = (bytes) => this.checkWrittenFirst(bytes);
  }

  /** Only a cancel may reach the socket before the disk, and only while the disk is failing. */
  private checkWrittenFirst(bytes: Buffer) {
    const { protocol } = dialects[this.protocol];
    for (const { frame } of new Framer(protocol).push(bytes)) {
      const { id } = protocol.byTypeCode.get(frame.readUInt16BE(0));
      const excused = this.trader.desk.recorder.failure !== null && !/^[DG]/.test(id);
      ok(excused || this.journaledFrames.has(frame.toString('latin1')), `A ${id} was sent before it was on disk`);
    }
  }

  private async revive() {
    if (!this.market.host.alive) await this.market.start();
    if (!this.trader.host.alive) this.boot();
    if (this.trader.awake) this.trader.answerHalts();
  }

  /** Ends every fault and waits for the engine to recover by itself. */
  private async settle() {
    const { trader, market, clock, disk } = this;
    disk.ambush = undefined;
    clock.advance(6000);
    this.network.heal();
    await this.revive();
    for (const login of LOGINS) market.simulator.gateway().faultsOf(login).repliesToLose = 0;
    await this.untilQuiet();
    // Nothing shows that the last replies were lost until another comes.
    for (const session of trader.desk.sessions) while (!trader.order(session)) await this.untilQuiet();
    await this.untilQuiet();
    if (!trader.hasLostEntries) return;
    // A number may have been used twice, and then no logon can tell which of the two requests arrived.
    trader.cancelUnanswered();
    await this.untilQuiet();
  }

  private async untilQuiet() {
    const { trader, clock } = this;
    const isQuiet = () =>
      trader.awake &&
      trader.desk.sessions.every(
        ({ state, ledger }) => state === 'ready' && ledger.requests.countQueued('urgent') === 0,
      );
    for (let [waitedMs, quietMs] = [0, 0]; quietMs < 7000; waitedMs += 500) {
      const states = trader.desk.sessions.map(({ state, detail }) => `${state} (${detail})`);
      ok(waitedMs < MOST_SETTLING_MS, `The sessions never recovered: ${states.join(', ')}`);
      clock.advance(500);
      await this.revive();
      quietMs = isQuiet() ? quietMs + 500 : 0;
    }
  }

  /** The engine is either shut down for the night, or sleeps through it. */
  private async passNight() {
    const { trader, market, clock } = this;
    this.tally.overnight = 1;
    if (this.dice.oneIn(2)) this.make('quit');
    clock.sleep(24 * HOUR_MS - clock.elapsedMs());
    market.control({ kind: 'next-day' });
    trader.wishes.orders.length = 0;
    await this.revive();
  }
}

/** Plays one seed. The error of a failure names it. */
export async function playDay(seed: number): Promise<Tally> {
  const day = new FaultyDay(seed);
  try {
    await day.play();
    return day.tally;
  } catch (cause) {
    const replay = `Replay it with: npm run soak -- --seed ${seed}`;
    throw new Error(`Seed ${seed} (${protocolOf(seed)}) failed. ${replay}\n${causeOf(cause)}`, { cause });
  } finally {
    day.disk.journal.close();
  }
}

export function addUp(tallies: readonly Tally[]): Tally {
  const names = ['days', 'overnight', 'requests', 'trades', 'logons', ...Object.keys({ ...exchangeActs, ...faults })];
  return Object.fromEntries(names.map((name) => [name, tallies.reduce((sum, tally) => sum + (tally[name] ?? 0), 0)]));
}
