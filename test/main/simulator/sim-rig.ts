import { onTestFinished } from 'vitest';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { Framer } from '#main/codec/framer';
import { MarketClock, parseClockTime } from '#main/simulator/market-clock';
import { Simulator } from '#main/simulator/simulator';
import { protocols } from '#shared/protocol/protocols';
import { ManualClock } from '../../support/manual-clock';
import { MemoryNetwork } from '../../support/memory-network';
import { id } from '../rig/stock-messages';

export function memoryHost(start?: string) {
  const clock = new ManualClock(start);
  return { clock, network: new MemoryNetwork(clock) };
}

/** A simulator without a house unless asked, on 21 December 2026. */
export async function startRig({ protocol = 'utp-1.4', time = '10:00', host = memoryHost(), ...options } = {}) {
  const log: string[] = [];
  const simulator = new Simulator(host, {
    protocols: [protocol],
    marketClock: new MarketClock(host.clock, undefined, parseClockTime(time)),
    liquidity: false,
    log: (text) => log.push(text),
    ...options,
  });
  await simulator.gateway().listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => simulator.close());
  const dial = (login = 'AAA') => new Client(host, simulator.gateway().address, protocol, login);
  const control = (given) => {
    simulator.control(given);
    host.clock.advance();
  };
  return {
    simulator,
    clock: host.clock,
    log,
    dial,
    control,
    logOn: (login = 'AAA', fields = {}) => dial(login).logOn(fields),
    at: (when: string) => control({ kind: 'clock', time: when }),
    book: (symbol = 'IBM') => simulator.snapshot(symbol).book,
  };
}

/** The usual two firms. */
export async function twoFirms(options = {}) {
  const rig = await startRig(options);
  return { ...rig, a: rig.logOn('AAA'), b: rig.logOn('BBB') };
}

const nextNumbers = new WeakMap<object, number>();

/** A client that shares nothing with the engine but the codec. Its login is also its firm and its branch. */
export class Client {
  readonly chunks: Buffer[] = [];
  readonly all = [];
  closed = false;
  seq = 0;
  logon;
  private readCount = 0;
  private readonly sent = new Map();
  readonly link;

  constructor(
    private readonly host,
    address,
    private readonly protocolId: string,
    readonly login: string,
  ) {
    const protocol = protocols[protocolId];
    const framer = new Framer(protocol);
    this.link = host.network.connect(address, '', {
      opened: () => undefined,
      received: (chunk) => {
        this.chunks.push(chunk);
        for (const cut of framer.push(chunk)) this.all.push(decode(protocol, cut.frame));
      },
      closed: () => {
        this.closed = true;
      },
    });
    host.clock.advance();
  }

  write(bytes: Buffer) {
    this.link.write(bytes);
    this.host.clock.advance();
  }

  frame(type: string, fields = {}) {
    return encode(protocols[this.protocolId], { type, fields });
  }

  logOn(fields = {}) {
    const name = this.protocolId === 'ugw' ? 'UserName' : 'SenderCompID';
    this.write(this.frame('A.1', { [name]: this.login, ...fields }));
    this.logon = this.all[0];
    this.readCount = 1;
    this.seq = this.logon?.fields.LastMsgSeqNumReceived ?? 0;
    return this;
  }

  hangUp() {
    this.link.close();
    this.host.clock.advance();
  }

  /** Sends a request under a new id, and returns the id. */
  request(type: string, fields = {}) {
    const number = nextNumbers.get(this.host) ?? 1;
    nextNumbers.set(this.host, number + 1);
    const own = { MsgSeqNum: ++this.seq, OnBehalfOfCompID: this.login, ClientOrderID: id(number, this.login) };
    const all = { ...own, ...fields };
    this.sent.set(all.ClientOrderID, fields);
    this.write(this.frame(type, all));
    return all.ClientOrderID;
  }

  order(Side: string, OrderQty: number, Price?: string, fields = {}) {
    const usual = { Symbol: 'IBM', OrderType: Price ? '2' : '1', TimeInForce: '0', OrderCapacity: 'A' };
    return this.request(`D.${this.variant}`, { ...usual, Side, OrderQty, Price, ...fields });
  }

  buy = (qty: number, price?: string, fields = {}) => this.order('1', qty, price, fields);
  sell = (qty: number, price?: string, fields = {}) => this.order('2', qty, price, fields);

  replace(order: string, changes = {}) {
    return this.request(`G.${this.variant}`, { ...this.sent.get(order), OrigClientOrderID: order, ...changes });
  }

  cancel(order: string, fields = {}) {
    return this.request('F.1', { Symbol: 'IBM', Side: '1', OrigClientOrderID: order, ...fields });
  }

  /** The messages since the last look. */
  take() {
    const fresh = this.all.slice(this.readCount);
    this.readCount = this.all.length;
    return fresh;
  }

  /** The same, in a few words each. */
  heard() {
    return this.take().map(inWords);
  }

  fills() {
    return this.heard().filter((words) => words.startsWith('fill'));
  }

  private get variant() {
    return this.protocolId === 'utp-1.1' ? 2 : 4;
  }
}

function inWords({ type, fields }) {
  switch (type) {
    case 'a.1':
      return fields.AckMsgType === '5' ? 'new id' : 'ack';
    case '2.1':
    case 'X.1':
      return `fill ${fields.LastShares} at ${Number(fields.LastPrice)} as ${fields.BillingRate}`;
    case '4.1':
      return `out ${fields.InformationCode}`;
    case '8.1':
      return `reject ${fields.RejectReason} ${/^R\d{3}/.exec(fields.Text) ?? ''}`.trim();
    case 'C.1':
      return `${fields.Type === '1' ? 'bust' : 'correct'} ${fields.ReportQty} at ${Number(fields.Price)}`;
    default:
      return type;
  }
}
