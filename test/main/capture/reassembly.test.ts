import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MOST_CONNECTIONS, MOST_WAITING_SEGMENTS } from '#main/capture/limits';
import { readTraffic } from '#main/capture/read-traffic';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { ACK, pcap, RST, SYN, Wire } from './build-capture';
import { ack, chunksOf, heartbeat, hexOf, logon, order, read, vectorsOf } from './messages';

const orders = [1, 2, 3, 4, 5].map((number) => order(number, number));
const stream = Buffer.concat(orders);

describe('reassembly', () => {
  it('gives the stream back however it is cut, repeated, overlapped, reordered and wrapped', async () => {
    const place = fc.integer({ min: 1, max: stream.length - 1 });
    const rangesOf = fc
      .tuple(fc.uniqueArray(place, { maxLength: 12 }), fc.array(fc.tuple(place, place), { maxLength: 6 }))
      .chain(([cuts, extra]) => {
        const edges = [0, ...cuts.sort((a, b) => a - b), stream.length];
        const ranges = [
          ...edges.slice(1).map((end, index) => [edges[index], end]),
          ...extra.map((pair) => pair.sort((a, b) => a - b)),
        ];
        return fc.shuffledSubarray(ranges, { minLength: ranges.length });
      });
    const isns = fc.constantFrom(0, 2 ** 31 - 100, 2 ** 32 - 100, 2 ** 32 - 1);
    await fc.assert(
      fc.asyncProperty(rangesOf, isns, fc.boolean(), async (ranges, isn, withHandshake) => {
        const wire = new Wire({ isn });
        const handshake = wire.handshake();
        const packets = ranges.map(([start, end]) => {
          wire.seq.client = isn + 1 + start;
          return wire.out(stream.subarray(start, end));
        });
        const { hex, errors } = await read(pcap(withHandshake ? [...handshake, ...packets] : packets));
        expect({ hex, errors }).toEqual({ hex: hexOf(...orders), errors: [] });
      }),
      { numRuns: 300 },
    );
  });

  it('puts a reply after its request when the capture has them the other way round', async () => {
    const wire = new Wire();
    const opening = [...wire.handshake(), wire.out(logon()), wire.in(logon())];
    const [request, reply] = [wire.out(orders[0]), wire.in(ack(1, 1))];
    expect((await read(pcap([...opening, reply, request]))).hex.slice(2)).toEqual(hexOf(orders[0], ack(1, 1)));
  });

  it('waits for a segment that comes after both FINs', async () => {
    const wire = new Wire();
    const [opening, first, second] = [wire.handshake(), wire.out(orders[0]), wire.out(orders[1])];
    const { hex, errors } = await read(pcap([...opening, first, ...wire.close(), second]));
    expect({ hex, errors }).toEqual({ hex: hexOf(orders[0], orders[1]), errors: [] });
  });

  it.each([
    ['a new initial number', 900_000, true],
    ['the same initial number', 1000, true],
    ['no close in between', 500, false],
  ])('tells connections on the same ports apart, with %s', async (_, isn, closes) => {
    const [first, second] = [new Wire(), new Wire({ isn })];
    const packets = [...first.handshake(), first.out(orders[0].subarray(0, 84)), ...(closes ? first.close() : [])];
    const { frames, errors } = await read(pcap([...packets, ...second.handshake(), second.out(orders[1])]));
    expect(errors).toEqual([]);
    expect(frames.map(({ connection, frame, offset }) => [connection?.name, frame, offset])).toEqual([
      ['10.0.0.1:50000>10.0.0.2:9400', orders[0], 0],
      ['10.0.0.1:50000>10.0.0.2:9400#2', orders[1], 0],
    ]);
  });

  it('says who ended a connection, and how', async () => {
    const [closed, reset] = [new Wire(), new Wire({ port: 50_001 })];
    const { items } = await read(
      pcap([closed.out(stream), ...closed.close('gateway'), reset.out(stream), reset.packet('client', RST)]),
    );
    expect(items.flatMap((item) => (item.kind === 'closed' ? [item.reason] : []))).toEqual([
      'The gateway closed the connection',
      'The client reset the connection',
    ]);
  });

  it('is not led astray by one segment with a damaged number', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(orders[0])];
    wire.seq.client += 2 ** 30;
    packets.push(wire.out(heartbeat));
    wire.seq.client -= 2 ** 30 + heartbeat.length;
    wire.clock.us += 200e6;
    packets.push(wire.in(ack(1, 1)), wire.out(orders[1]));
    expect((await read(pcap(packets))).hex).toEqual(hexOf(orders[0], ack(1, 1), orders[1]));
  });
});

describe('holes', () => {
  it('loses only the messages that a lost packet touched, and reports it once', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(stream.subarray(0, 100))];
    wire.out(stream.subarray(100, 200));
    const { frames, errors } = await read(pcap([...packets, wire.out(stream.subarray(200))]));
    expect(frames.map(({ frame, offset }) => [frame, offset])).toEqual([0, 3, 4].map((at) => [orders[at], at * 84]));
    expect(errors).toMatchObject([
      { offset: 100, direction: 'out', reason: 'a hole: 100 bytes missing from the capture' },
    ]);
  });

  it('keeps requests before their replies across a hole', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(orders[0])];
    wire.out(orders[1]);
    packets.push(wire.in(ack(1, 2)), wire.out(orders[2]), wire.in(ack(2, 3)));
    expect((await read(pcap(packets))).hex).toEqual(hexOf(orders[0], ack(1, 2), orders[2], ack(2, 3)));
  });

  it('notices from the acknowledgement that the last packet is missing', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(orders[0])];
    wire.out(orders[1]);
    const { errors } = await read(pcap([...packets, wire.packet('gateway', ACK)]));
    expect(errors).toMatchObject([{ offset: 84, reason: expect.stringContaining('84 bytes missing') }]);
  });

  it('blames the snapshot length for what it cut off', async () => {
    const wire = new Wire();
    const packets = [...wire.handshake(), wire.out(orders[0], orders[1]), wire.out(orders[2])];
    const { hex, errors } = await read(pcap(packets, { snapBytes: 58 + 100 }));
    expect(hex).toEqual(hexOf(orders[0], orders[2]));
    expect(errors).toMatchObject([{ offset: 100, reason: expect.stringMatching(/68 bytes.*only the start/) }]);
  });

  it('reports a message that the end of the connection cut short', async () => {
    const wire = new Wire();
    const { errors } = await read(pcap([...wire.handshake(), wire.out(stream.subarray(0, 100)), ...wire.close()]));
    expect(errors).toMatchObject([
      { offset: 84, reason: expect.stringContaining('16 bytes into a message of 84 bytes') },
    ]);
  });

  it.each(protocolIds)('finds the next %s message from any byte of any other', async (protocol) => {
    const vectors = vectorsOf(protocol).filter((_, index) => index % 2 === 0);
    for (const [index, { frame }] of vectors.slice(0, -2).entries()) {
      const rest = [vectors[index + 1].frame, vectors[index + 2].frame];
      for (let from = 1 + (index % 5); from < frame.length; from += 5) {
        const file = pcap([new Wire().out(frame.subarray(from), ...rest)]);
        const { hex, errors } = await read(file, { protocol: protocols[protocol] });
        expect(hex).toEqual(hexOf(...rest));
        expect(errors).toMatchObject([{ offset: 0, reason: expect.stringContaining('middle of a message') }]);
      }
    }
  });

  it('does not take two fields that spell a heartbeat for one', async () => {
    const decoy = order(1, 1, { OrderQty: 0x0001_0008 });
    expect((await read(pcap([new Wire().out(decoy.subarray(6), orders[1])]))).hex).toEqual(hexOf(orders[1]));
  });

  it('does not let junk with a plausible length swallow the messages behind it', async () => {
    const { hex, errors } = await read(Buffer.concat([orders[0], Buffer.from('7777006401', 'hex'), stream]));
    expect(hex).toEqual(hexOf(orders[0], ...orders));
    expect(errors).toMatchObject([{ offset: 84, reason: expect.stringContaining('5 bytes skipped') }]);
  });
});

describe('detection', () => {
  it('tells each connection’s dialect, keeps the capture’s order, and passes over other traffic', async () => {
    const [equities, older, options, web] = [1, 2, 3, 4].map((port) => new Wire({ port }));
    const optionOrder = vectorsOf('ugw').find(({ type }) => type === 'D.2').frame;
    const gtcStop = order(1, 1, { TimeInForce: '1', OrderType: '3' });
    const wires = [equities, older, options, web];
    const packets = [older.out(orders[0]), web.out(Buffer.alloc(20_000, 'x')), options.out(optionOrder)];
    packets.push(equities.out(orders[0]), older.out(gtcStop));
    const { frames, errors } = await read(pcap([...wires.map((wire) => wire.packet('gateway', ACK)), ...packets]));
    expect(errors).toEqual([]);
    expect(frames.map(({ protocol, direction }) => `${protocol.id} ${direction}`)).toEqual([
      'utp-1.1 out',
      'ugw out',
      'utp-1.4 out',
      'utp-1.1 out',
    ]);
  });

  it('tells the gateway by its messages when it has the higher port and speaks first', async () => {
    const wire = new Wire({ port: 2000, gatewayPort: 60_000 });
    const { frames } = await read(pcap([wire.in(heartbeat), wire.out(heartbeat), wire.in(ack(7, 7))]));
    expect(frames.map(({ direction }) => direction)).toEqual(['in', 'out', 'in']);
  });
});

describe('limits', () => {
  it('stops waiting for a lost segment once too many wait behind it', async () => {
    const wire = new Wire({ clock: { us: 0 } });
    const packets = wire.handshake();
    wire.out(heartbeat);
    for (let count = 0; count < MOST_WAITING_SEGMENTS + 2000; count++) packets.push(wire.out(heartbeat));
    const file = pcap(packets);
    let readBytes = 0;
    const progress = (bytes: number) => {
      readBytes = bytes;
    };
    const { value: first } = await readTraffic(chunksOf(file), { progress }).next();
    expect(first[0]).toMatchObject({ kind: 'fault', offset: 0 });
    expect(readBytes).toBeLessThan(file.length);
  });

  it('keeps a gateway’s connection through a flood of others', async () => {
    const wire = new Wire({ port: 65_000 });
    const many = Buffer.concat(Array(200).fill(orders[0]));
    const packets = [...wire.handshake(), wire.out(many, orders[1].subarray(0, 40))];
    for (let port = 1; port <= MOST_CONNECTIONS + 10; port++) packets.push(new Wire({ port }).packet('client', SYN));
    const { hex, errors } = await read(pcap([...packets, wire.out(orders[1].subarray(40))]));
    expect({ last: hex.at(-1), errors }).toEqual({ last: orders[1].toString('hex'), errors: [] });
  });
});
