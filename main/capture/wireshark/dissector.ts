/** A Wireshark dissector in Lua: the message tables as data, and one routine that reads them. */
import { type Codes, type Field, type FieldTable, isPadding, text, u8, u16 } from '#shared/protocol/fields';
import { HEADER_BYTES, type MessageSpec, placeFields } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { luaRuntime } from './runtime';

interface WiresharkProtocol {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly header: FieldTable;
  /** The first has every message. The others add the meanings of their own codes. */
  readonly versions: readonly [Protocol, ...Protocol[]];
}

const wiresharkProtocols: readonly WiresharkProtocol[] = [
  {
    name: 'utpdirect',
    title: 'UTPDirect',
    description: 'NYSE UTPDirect (CCG Binary)',
    header: { MessageType: u16, MsgLength: u16 },
    versions: [protocols['utp-1.4'], protocols['utp-1.1']],
  },
  {
    name: 'ugw',
    title: 'UGW',
    description: 'NYSE UGW Binary Gateway',
    header: { MessageType: text(1), Variant: u8, MsgLength: u16 },
    versions: [protocols.ugw],
  },
];

type LuaValue = string | number | boolean | undefined;

/** Escapes by UTF-8 byte, so that the file is plain ASCII. */
function quoted(value: string): string {
  const bytes = Buffer.from(value).toString('latin1');
  return `"${bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, '0')}`)}"`;
}

function members(values: Readonly<Record<string, LuaValue>>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => `${key} = ${typeof value === 'string' ? quoted(value) : value}`)
    .join(', ');
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The `ProtoField` that holds a field. A price is a number of dollars, so that `Price > 200` means what it says. */
function kindOf(field: Field): string {
  if (isPadding(field)) return 'bytes';
  if (field.kind === 'integer') return field.signed ? 'int32' : 'uint32';
  return { 'wide-integer': 'uint64', price: 'double', text: 'string', profile: 'string', group: 'none' }[field.kind];
}

class TableWriter {
  /** Each table of codes is written once, and fields name it by its number. */
  readonly codeTables = new Map<string, number>();

  protocol({ name, title, description, header, versions }: WiresharkProtocol): string[] {
    const [newest, ...older] = versions;
    const kinds = new Map([['type', 'string']]);
    const messages = newest.messages.flatMap((spec) => {
      const olderTables = older.map((version) => version.byId.get(spec.id)?.fields ?? {});
      const head = members({ id: spec.id, name: spec.name, size: spec.lengthBytes, varies: !!spec.bitmapField });
      return [
        `[${spec.typeCode}] = { ${head}, fields = {`,
        ...indented(this.fields(spec.fields, kinds, spec, olderTables)),
        '} },',
      ];
    });
    const headerLines = this.fields(header, kinds);
    return [
      `{ ${members({ name, title, description })},`,
      ...indented([
        'header = {',
        ...indented(headerLines),
        '},',
        'kinds = {',
        ...indented([...kinds].map(([field, kind]) => `${members({ [field]: kind })},`)),
        '},',
        'messages = {',
        ...indented(messages),
        '},',
      ]),
      '},',
    ];
  }

  private fields(
    table: FieldTable,
    kinds: Map<string, string>,
    spec?: MessageSpec,
    older: FieldTable[] = [],
  ): string[] {
    return Object.entries(table).flatMap(([name, field]) => {
      const kind = kindOf(field);
      if ((kinds.get(name) ?? kind) !== kind) throw new Error(`${name} is of two kinds, and Wireshark allows one`);
      kinds.set(name, kind);
      const scale = field.kind === 'price' ? field.scale : undefined;
      const head = members({
        name,
        kind: isPadding(field) ? 'padding' : field.kind,
        size: field.lengthBytes,
        signed: 'signed' in field && field.signed,
        scale: typeof scale === 'number' ? scale : undefined,
        scale_at: placeFields(spec?.fields ?? {}, HEADER_BYTES).find((each) => each.name === scale)?.offset,
        lenient: field.byteOrDigit,
        mask: field.presentIfMask,
        bitmap: name === spec?.bitmapField,
        codes: field.codes && this.codes(Object.assign({}, ...older.map((each) => each[name]?.codes), field.codes)),
      });
      if (field.kind !== 'group') return [`{ ${head} },`];
      const counting = members({ slots: field.slots, count: field.countField });
      return [`{ ${head}, ${counting}, item = {`, ...indented(this.fields(field.item, kinds, spec)), '} },'];
    });
  }

  private codes(codes: Codes): number {
    const pairs = Object.entries(codes).map(([code, meaning]) => `[${quoted(code)}] = ${quoted(meaning)}`);
    const table = `{ ${pairs.join(', ')} },`;
    const number = this.codeTables.get(table) ?? this.codeTables.size + 1;
    this.codeTables.set(table, number);
    return number;
  }
}

export function luaDissector(): string {
  const writer = new TableWriter();
  const dialects = wiresharkProtocols.flatMap((protocol) => writer.protocol(protocol));
  return [
    '-- Wireshark dissector for the UTPDirect and UGW order-entry protocols, generated by `buttonwood dissector`.',
    '-- Put it in the Personal Lua Plugins folder, or run: tshark -X lua_script:buttonwood.lua -r FILE',
    '',
    'local codes = {',
    ...indented([...writer.codeTables.keys()]),
    '}',
    '',
    'local dialects = {',
    ...indented(dialects),
    '}',
    luaRuntime,
  ].join('\n');
}
