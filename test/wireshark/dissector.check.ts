import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { pcap, Wire } from '../main/capture/build-capture';
import { ack, heartbeat, logon, order, vectorsOf } from '../main/capture/messages';
import { runCli, scratchFolder } from '../support/cli';

async function tshark(capture: Buffer, ...args: string[]) {
  const folder = scratchFolder();
  writeFileSync(`${folder}/buttonwood.lua`, (await runCli(['dissector'])).stdout);
  writeFileSync(`${folder}/capture`, capture);
  const all = ['-n', '-X', `lua_script:${folder}/buttonwood.lua`, '-r', `${folder}/capture`, ...args];
  return execFileSync('tshark', all, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 26 });
}

/** Each message's fields in order, as tshark's XML shows them. A price's label has its exact digits. */
function messagesIn(pdml: string, name: string) {
  const notCompared =
    /^(MessageType|Variant|MsgLength|Filler\d?|Terminator|PCSLinkID|EffectiveTime|Legs|Sides|Allocs)$/;
  return pdml
    .split(`<proto name="${name}"`)
    .slice(1)
    .map((message) =>
      [...message.matchAll(new RegExp(`<field name="${name}\\.(\\w+)" showname="([^"]*)".*? show="([^"]*)"`, 'g'))]
        .filter(([, field]) => !notCompared.test(field))
        .map(([, field, label, value]) => {
          const exact = /^\w+: (-?\d+(\.\d+)?)$/.exec(label)?.[1] ?? value;
          if (exact !== value) expect(Number(value) / Number(exact) || 1).toBeCloseTo(1, 12);
          return `${field}=${exact}`;
        }),
    );
}

function flattened(fields: object): string[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (!Array.isArray(value)) return [`${name}=${value}`];
    return name === 'MessageVersionProfile' ? [`${name}=${value.join(' ')}`] : value.flatMap(flattened);
  });
}

describe.each(protocolIds)('tshark and decode, on every %s message', (protocol) => {
  const name = protocol === 'ugw' ? 'ugw' : 'utpdirect';
  const vectors = vectorsOf(protocol);

  it.each([3, 101, 1400])('agree when packets carry %i bytes', async (packetBytes) => {
    const wire = new Wire();
    const packets = wire.handshake();
    for (const side of ['out', 'in'] as const) {
      const mine = vectors.filter(
        ({ type }) => (protocols[protocol].byId.get(type)?.from === 'client') === (side === 'out'),
      );
      const stream = Buffer.concat(mine.map(({ frame }) => frame));
      for (let at = 0; at < stream.length; at += packetBytes)
        packets.push(wire[side](stream.subarray(at, at + packetBytes)));
    }
    const ours = (await runCli(['decode', '--protocol', protocol, '--format', 'jsonl'], pcap(packets))).json();
    const pdml = await tshark(pcap(packets), '-d', `tcp.port==9400,${name}`, '-Y', name, '-T', 'pdml');
    expect(ours).toHaveLength(vectors.length);
    expect(pdml).not.toContain('Lua Error');
    // Wireshark reads both versions with the newer tables, in which two bytes of API 1.1's filler are fields.
    const newer = protocol === 'utp-1.1' ? ['UnsolicitedAckSubscription=', 'AckMsgType='] : [];
    expect(messagesIn(pdml, name).map((fields) => fields.filter((field) => !newer.includes(field)))).toEqual(
      ours.map(({ type, fields }) => [`type=${type}`, ...flattened(fields)]),
    );
  });
});

it('the dissector finds its protocol unasked, filters by price, and gets past junk', async () => {
  const wire = new Wire({ gatewayPort: 31_234 });
  const junk = Buffer.from('ffffffffff', 'hex');
  const capture = pcap([
    ...wire.handshake(),
    wire.out(order(1, 1, { Price: '9.5' })),
    wire.out(junk, order(2, 2), heartbeat),
  ]);
  const found = await tshark(
    capture,
    '-Y',
    'utpdirect.Price > 200',
    '-T',
    'fields',
    '-e',
    'utpdirect.type',
    '-e',
    '_ws.expert.message',
  );
  expect(found).toMatch(/^D.1,0.1\t.*Not a message\n$/);
});

it('tshark opens what Buttonwood writes, with good checksums and nothing amiss in TCP', async () => {
  const wire = new Wire();
  const frames = [logon(), logon(), order(1, 1), ack(1, 1)];
  const packets = [
    ...wire.handshake(),
    ...frames.map((frame, index) => wire[index % 2 ? 'in' : 'out'](frame)),
    ...wire.close(),
  ];
  const folder = scratchFolder();
  await runCli(['bundle', '--output', folder, '-'], pcap(packets));
  const written = readFileSync(`${folder}/capture.pcapng`);
  const checking = ['-o', 'tcp.check_checksum:TRUE', '-o', 'ip.check_checksum:TRUE'];
  const amiss = 'tcp.analysis.flags || tcp.checksum.status != 1 || ip.checksum.status != 1 || _ws.malformed';
  expect(await tshark(written, ...checking, '-Y', amiss)).toBe('');
  expect(await tshark(written, '-Y', 'utpdirect', '-T', 'fields', '-e', 'frame.time_epoch', '-e', 'tcp.payload')).toBe(
    frames.map((frame, index) => `1797865440.00${4 + index}000000\t${frame.toString('hex')}\n`).join(''),
  );
});
