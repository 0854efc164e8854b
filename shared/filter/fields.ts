/** What a filter can name: every field of the message tables, and a few facts about the message as a whole. */
import { formatMsOfDay, msOfDayAt } from '../new-york-time';
import { shortOrderId } from '../orders/short-order-id';
import { type Codes, type Field, type FieldTable, isPadding } from '../protocol/fields';
import type { Direction, FieldValue, FieldValues, MessageLine } from '../protocol/message';
import { type Protocol, protocolIds } from '../protocol/protocol';
import { protocols } from '../protocol/protocols';

/** One message, as a filter sees it. */
export interface Subject {
  readonly protocol: Protocol;
  /** Absent for a local event or a message of unknown type, which then has only the facts below. */
  readonly line?: MessageLine;
  readonly lengthBytes?: number;
  readonly direction?: Direction;
  readonly session?: string;
  readonly connection?: string;
  readonly timeUs?: number;
}

/** Is asked about each value that a message has for a field, until it says yes. */
export type ValueTest = (value: string | number, isNumber: boolean, codes?: Codes) => boolean;

export interface FilterField {
  readonly name: string;
  readonly description: string;
  /** A field that is a number in one protocol and text in another counts as text here. A flag has no value. */
  readonly kind: 'number' | 'text' | 'time' | 'flag';
  /** Known values and their meanings. */
  readonly values: readonly (readonly [string, string])[];
  /** No other value can occur. */
  readonly closed?: true;
  readonly priced?: boolean;
  some(subject: Subject, test: ValueTest): boolean;
}

const allMessages = Object.values(protocols).flatMap((protocol) => protocol.messages);
const messageIds = [...new Map([...allMessages].reverse().map(({ id, name }) => [id, name]))].reverse();

function isNumeric({ kind }: Field): boolean {
  return kind === 'integer' || kind === 'wide-integer' || kind === 'price';
}

/** `Symbol` also finds the symbols of legs, and `Legs.Symbol` only those. */
function someIn(table: FieldTable, values: FieldValues, path: readonly string[], test: ValueTest): boolean {
  const [name = '', ...rest] = path;
  const field = table[name];
  const value = values[name];
  if (field && value !== undefined && someOf(field, value, rest, test)) return true;
  return groupsOf(table).some(([groupName, item]) =>
    itemsOf(values[groupName]).some((each) => someIn(item, each, path, test)),
  );
}

function someOf(field: Field, value: FieldValue, rest: readonly string[], test: ValueTest): boolean {
  if (field.kind === 'group') {
    return itemsOf(value).some((each) => (rest.length > 0 ? someIn(field.item, each, rest, test) : test('', false)));
  }
  if (!Array.isArray(value)) return test(value, isNumeric(field), field.codes);
  return value.some((id) => typeof id === 'string' && test(id, false));
}

function itemsOf(value: FieldValue | undefined): FieldValues[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'object') : [];
}

const groupsByTable = new Map<FieldTable, (readonly [string, FieldTable])[]>();

function groupsOf(table: FieldTable): (readonly [string, FieldTable])[] {
  const groups =
    groupsByTable.get(table) ??
    Object.entries(table).flatMap(([name, field]) => (field.kind === 'group' ? [[name, field.item] as const] : []));
  groupsByTable.set(table, groups);
  return groups;
}

function inTables(...names: string[]): FilterField['some'] {
  const paths = names.map((name) => name.split('.'));
  return ({ protocol, line }, test) =>
    line !== undefined &&
    paths.some((path) => someIn(protocol.byId.get(line.type)?.fields ?? {}, line.fields, path, test));
}

function tableFields(): FilterField[] {
  const uses = new Map<string, { fields: Field[]; ids: Set<string> }>();
  const collect = (table: FieldTable, id: string, prefix: string): void => {
    for (const [name, field] of Object.entries(table)) {
      if (isPadding(field)) continue;
      for (const path of new Set([name, prefix + name])) {
        const use = uses.get(path) ?? { fields: [], ids: new Set() };
        uses.set(path, { fields: [...use.fields, field], ids: use.ids.add(id) });
      }
      if (field.kind === 'group') {
        for (const inner of new Set([name, prefix + name])) collect(field.item, id, `${inner}.`);
      }
    }
  };
  for (const spec of allMessages) collect(spec.fields, spec.id, '');
  return [...uses].map(([name, { fields, ids }]) => {
    const codes = [...new Set(fields.map((field) => field.codes ?? {}))].flatMap((each) => Object.entries(each));
    return {
      name,
      description: `In ${[...ids].join(', ')}`,
      kind: fields.every(({ kind }) => kind === 'group') ? 'flag' : fields.every(isNumeric) ? 'number' : 'text',
      values:
        fields[0]?.kind === 'profile' ? messageIds : [...new Map(codes.map((code) => [code.join(), code])).values()],
      priced: fields.some(({ kind }) => kind === 'price'),
      some: inTables(name),
    };
  });
}

function fact(
  name: string,
  description: string,
  of: (subject: Subject) => string | number | undefined,
  traits: Partial<FilterField> = {},
): FilterField {
  const some: FilterField['some'] = (subject, test) => {
    const value = of(subject);
    return value !== undefined && test(value, typeof value === 'number');
  };
  return { name, description, kind: 'text', values: [], some, ...traits };
}

function flag(name: string, description: string, holds: (subject: Subject) => boolean): FilterField {
  return { name, description, kind: 'flag', values: [], some: holds };
}

function nameOf({ protocol, line }: Subject): string | undefined {
  return line && protocol.byId.get(line.type)?.name;
}

function senderOf({ protocol, line }: Subject): string | undefined {
  return line && protocol.byId.get(line.type)?.from;
}

function wallTime({ timeUs }: Subject): string | undefined {
  if (timeUs === undefined) return undefined;
  return formatMsOfDay(msOfDayAt(timeUs / 1000)) + String(timeUs % 1000).padStart(3, '0');
}

const orderIds = inTables('ClientOrderID', 'OrigClientOrderID', 'ClOrdID', 'OrigClOrdID');

const facts: readonly FilterField[] = [
  fact('type', 'The message id, such as D.1', ({ line }) => line?.type, { values: messageIds, closed: true }),
  fact('name', 'The message’s name, such as "Logon"', nameOf),
  fact('direction', 'out is client to exchange, in the reverse', ({ direction }) => direction, {
    values: Object.entries({ out: 'Client to exchange', in: 'Exchange to client' }),
    closed: true,
  }),
  fact('protocol', 'The gateway’s dialect', ({ protocol }) => protocol.id, {
    values: protocolIds.map((id) => [id, protocols[id].name]),
    closed: true,
  }),
  fact('session', 'The session’s name; in a capture, its login', ({ session }) => session),
  fact('connection', 'In decode only: the two addresses, as CLIENT>GATEWAY', ({ connection }) => connection),
  fact('time', 'The time of day in New York, such as 10:04:11.5', wallTime, { kind: 'time' }),
  fact('length', 'The message’s length in bytes', ({ lengthBytes }) => lengthBytes, { kind: 'number' }),
  {
    name: 'order',
    description: 'Any client order id in the message, with or without its date',
    kind: 'text',
    values: [],
    some: (subject, test) =>
      orderIds(subject, (id, isNumber) => test(id, isNumber) || (!isNumber && test(shortOrderId(String(id)), false))),
  },
  flag('heartbeat', 'A heartbeat', (subject) => nameOf(subject) === 'Heartbeat'),
  flag('logon', 'A logon, its reply or its reject', (subject) => nameOf(subject)?.startsWith('Logon') ?? false),
  flag('request', 'A message that only a client sends', (subject) => senderOf(subject) === 'client'),
  flag('reply', 'A message that only the exchange sends', (subject) => senderOf(subject) === 'exchange'),
];

let known: readonly FilterField[] | undefined;

export function filterFields(): readonly FilterField[] {
  known ??= [...facts, ...tableFields()];
  return known;
}

/** Letter case matters only between `type` and the field `Type`. The dissector's prefixes are allowed and ignored. */
export function fieldNamed(written: string): FilterField | undefined {
  const name = written.replace(/^(utpdirect|ugw)\./, '');
  return (
    filterFields().find((field) => field.name === name) ??
    filterFields().find((field) => field.name.toLowerCase() === name.toLowerCase())
  );
}
