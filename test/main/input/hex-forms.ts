/** Bytes as the usual tools print them. */
const pairs = (bytes: Buffer) => bytes.toString('hex').match(/../g) ?? [];
const ascii = (bytes: Buffer) => bytes.toString('latin1').replace(/[^ -~]/g, '.');
const words = (bytes: Buffer) => (bytes.toString('hex').match(/.{2,4}/g) ?? []).join(' ');
const halves = (bytes: Buffer) =>
  `${pairs(bytes).slice(0, 8).join(' ')}  ${pairs(bytes).slice(8).join(' ')}`.padEnd(48);
const at = (offset: number, digits: number, radix = 16) => offset.toString(radix).padStart(digits, '0');

function rows(bytes: Buffer, row: (bytes: Buffer, offset: number) => string, squeeze = false) {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += 16) {
    const these = bytes.subarray(offset, offset + 16);
    const repeats = squeeze && offset > 0 && these.equals(bytes.subarray(offset - 16, offset));
    if (!repeats) lines.push(row(these, offset));
    else if (lines.at(-1) !== '*') lines.push('*');
  }
  return `${lines.join('\n')}\n`;
}

const swapped = (bytes: Buffer) => words(Buffer.concat([bytes, Buffer.alloc(bytes.length % 2)]).swap16());

export const hexForms: Record<string, (bytes: Buffer) => string> = {
  plain: (bytes) => bytes.toString('hex'),
  'upper case': (bytes) => bytes.toString('hex').toUpperCase(),
  spaced: (bytes) => rows(bytes, (row) => pairs(row).join(' ')),
  grouped: (bytes) => rows(bytes, words),
  colons: (bytes) => pairs(bytes).join(':'),
  dashes: (bytes) => pairs(bytes).join('-'),
  'one 0x': (bytes) => `0x${bytes.toString('hex')}`,
  '0x each': (bytes) => [...bytes].map((byte) => `0x${byte.toString(16)}`).join(', '),
  'a C array': (bytes) =>
    `char peer0_0[] = { /* Packet 4 */\n${rows(bytes, (row) => `0x${pairs(row).join(', 0x')},`)}};\n`,
  escaped: (bytes) => `b'\\x${pairs(bytes).join('\\x')}'`,
  'xxd -p': (bytes) => `${bytes.toString('hex').replace(/.{60}/g, '$&\n')}\n`,
  xxd: (bytes) => rows(bytes, (row, offset) => `${at(offset, 8)}: ${words(row).padEnd(39)}  ${ascii(row)}`),
  'xxd -g1': (bytes) =>
    rows(bytes, (row, offset) => `${at(offset, 8)}: ${pairs(row).join(' ').padEnd(47)}  ${ascii(row)}`),
  'xxd -i': (bytes) =>
    `unsigned char a[] = {\n${rows(bytes, (row) => `  0x${pairs(row).join(', 0x')},`)}};\nunsigned int a_len = ${bytes.length};\n`,
  'hexdump -C': (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 8)}  ${halves(row)}  |${ascii(row)}|`, true)}${at(bytes.length, 8)}\n`,
  hexdump: (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 7)} ${swapped(row)}`, true)}${at(bytes.length, 7)}\n`,
  'hexdump -x': (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 7)}    ${swapped(row).replaceAll(' ', '    ')}`, true)}${at(bytes.length, 7)}\n`,
  'od -A x -t x2z': (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 6)} ${swapped(row).padEnd(39)}  >${ascii(row)}<`, true)}${at(bytes.length, 6)}\n`,
  'od -x': (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 7, 8)} ${swapped(row)}`, true)}${at(bytes.length, 7, 8)}\n`,
  'od -t x1': (bytes) =>
    `${rows(bytes, (row, offset) => `${at(offset, 7, 8)} ${pairs(row).join(' ')}`, true)}${at(bytes.length, 7, 8)}\n`,
  Wireshark: (bytes) =>
    rows(bytes, (row, offset) => `${at(offset, 4)}   ${pairs(row).join(' ').padEnd(47)}   ${ascii(row)}`),
  'Wireshark’s stream': (bytes) =>
    rows(bytes, (row, offset) => `${at(offset, 8).toUpperCase()}  ${halves(row)}   ${ascii(row)}`),
  tcpdump: (bytes) => rows(bytes, (row, offset) => `\t0x${at(offset, 4)}:  ${words(row).padEnd(39)}  ${ascii(row)}`),
};
