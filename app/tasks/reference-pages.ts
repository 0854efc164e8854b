/** The pages of `docs/reference/`, made from the tables that drive the codec and the Firm Output reader. */

import { awayMarkets as brokerMarkets } from '#shared/firm-output/broker-codes';
import { marketCenters } from '#shared/firm-output/engine-codes';
import { type Format, type RecordType, recordTypeWords } from '#shared/firm-output/fields';
import { layouts, recordTypes } from '#shared/firm-output/record';
import { liquidityCodes } from '#shared/pillar/liquidity';
import { type Codes, type Field, isPadding } from '#shared/protocol/fields';
import { HEADER_BYTES, type MessageSpec, type PlacedField, placeFields } from '#shared/protocol/message';
import { type Protocol, type ProtocolId, unknownTypeName } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import * as utp from '#shared/protocol/utp/codes';
import * as utp11 from '#shared/protocol/utp/codes-1.1';
import { pillarReasons } from '#shared/protocol/utp/pillar-reasons';

type Cell = string | number;

const GENERATED = '<!-- Written by `npm run reference` from the tables under shared/. Change those, not this page. -->';
const senders = { client: 'Client', exchange: 'Exchange', both: 'Either side' };

const formatWords: Readonly<Record<Format, string>> = {
  text: 'text',
  id: 'id',
  integer: 'whole number',
  price: 'price',
  time: 'HHMMSS.sssssssss',
  seconds: 'HHMMSS',
  date: 'YYYYMMDD',
};

/** Codes that are only a part of a text field, so that no field's own table lists them. */
const partCodes: Readonly<Record<ProtocolId, Record<string, Codes>>> = {
  'utp-1.4': {
    'BillingRate, before the slash': utp.billingRates,
    'BillingRate, after the slash': utp.displayedShares,
    'ExecAwayMktID, before the slash': utp.awayMarkets,
    'Text, first four characters': pillarReasons,
  },
  'utp-1.1': {
    'BillingRate, before the slash': utp11.billingIndicators,
    'BillingRate, after the slash': utp.displayedShares,
    'ExecAwayMktID, before the slash': utp11.awayMarkets,
  },
  ugw: {},
};

function table(titles: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const line = (cells: readonly Cell[]): string =>
    `| ${cells.map((cell) => String(cell).replace(/[|*<]/g, '\\$&')).join(' | ')} |`;
  return [titles, titles.map(() => '---'), ...rows].map(line).join('\n');
}

function link(text: string, heading: string): string {
  return `[${text}](#${heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-')})`;
}

function page(title: string, ...parts: string[]): string {
  return `${[GENERATED, `# ${title}`, ...parts].join('\n\n')}\n`;
}

/** Each list of codes is printed once, under the name of the first field that has it. */
class CodeLists {
  private readonly lists = new Map<
    string,
    { readonly heading: string; readonly field: string; readonly codes: Codes }
  >();

  linkTo(field: string, codes: Codes | undefined): string {
    if (!codes) return '';
    const key = JSON.stringify(codes);
    const namesakes = [...this.lists.values()].filter((list) => list.field === field).length;
    const list = this.lists.get(key) ?? { heading: namesakes > 0 ? `${field} ${namesakes + 1}` : field, field, codes };
    this.lists.set(key, list);
    return link('Codes', list.heading);
  }

  sections(others: Record<string, Codes>): string[] {
    const all = [...this.lists.values(), ...Object.entries(others).map(([heading, codes]) => ({ heading, codes }))];
    const rowsOf = (codes: Codes): Cell[][] => Object.entries(codes).map(([code, meaning]) => [`\`${code}\``, meaning]);
    return all
      .sort((a, b) => a.heading.localeCompare(b.heading, 'en'))
      .flatMap(({ heading, codes }) => [`### ${heading}`, table(['Code', 'Means'], rowsOf(codes))]);
  }
}

function typeOf(field: Field): string {
  switch (field.kind) {
    case 'integer':
      return `${field.signed ? 'i' : 'u'}${field.lengthBytes * 8}`;
    case 'wide-integer':
      return 'u64';
    case 'price': {
      const scale = typeof field.scale === 'number' ? `${field.scale} decimals` : `scale in ${field.scale}`;
      return `${field.signed ? 'signed ' : ''}price, ${scale}`;
    }
    case 'group':
      return `${field.slots} slots${field.countField ? `, counted by ${field.countField}` : ''}`;
    case 'profile':
      return 'list of type codes';
    case 'text':
    case 'filler':
    case 'terminator':
      return field.kind;
  }
}

function fieldRows(fields: readonly PlacedField[], lists: CodeLists, prefix = ''): Cell[][] {
  return fields.flatMap((field) => {
    const { name, offset, lengthBytes, presentIfMask: mask } = field;
    const notes = [
      lists.linkTo(name, field.codes),
      field.byteOrDigit && 'Read as a byte or a digit',
      mask !== undefined && `Only if the bitmap has 0x${mask.toString(16)}`,
    ];
    const row = [
      offset,
      lengthBytes,
      isPadding(field) ? '' : prefix + name,
      typeOf(field),
      notes.filter(Boolean).join('. '),
    ];
    return [row, ...(field.kind === 'group' ? fieldRows(placeFields(field.item, offset), lists, `${name}[0].`) : [])];
  });
}

function protocolPage({ id, name, messages }: Protocol): string {
  const lists = new CodeLists();
  const headingOf = (spec: MessageSpec): string => `${spec.id} ${spec.name}`;
  const summary = messages.map((spec) => [
    link(headingOf(spec), headingOf(spec)),
    unknownTypeName(spec.typeCode),
    `${spec.bitmapField ? 'up to ' : ''}${spec.lengthBytes}`,
    senders[spec.from],
  ]);
  const layoutsOfMessages = messages.flatMap((spec) => [
    `### ${headingOf(spec)}`,
    table(['Offset', 'Bytes', 'Field', 'Type', 'Notes'], fieldRows(placeFields(spec.fields, HEADER_BYTES), lists)),
  ]);
  return page(
    name,
    `The messages of \`--protocol ${id}\`. [Protocols](../protocol.md) explains the types and the unclear points.`,
    table(['Message', 'Type code', 'Bytes', 'Sent by'], summary),
    '## Messages',
    ...layoutsOfMessages,
    '## Codes',
    ...lists.sections(partCodes[id]),
  );
}

function firmOutputPage(): string {
  const lists = new CodeLists();
  const typesByLayout = new Map<string, [RecordType, ...RecordType[]]>();
  for (const type of recordTypes) {
    const names = layouts[type].fields.map(({ name }) => name).join();
    const earlier = typesByLayout.get(names);
    typesByLayout.set(names, earlier ? [...earlier, type] : [type]);
  }
  const records = [...typesByLayout.values()].flatMap((types) => [
    `### ${types.join(', ')}`,
    `${types.map((type) => recordTypeWords[type]).join('; ')}.`,
    table(
      ['Field', 'Name', 'Form', 'Notes'],
      layouts[types[0]].fields.map(({ name, format, codes }, index) => [
        index + 1,
        name,
        formatWords[format],
        lists.linkTo(name, codes),
      ]),
    ),
  ]);
  return page(
    'Firm Output',
    'The records of the end-of-day file. [Back office](../back-office.md) says how it is read. Its reject reasons are [Pillar’s](utp-1.4.md#text-first-four-characters).',
    '## Records',
    ...records,
    '## Codes',
    ...lists.sections({
      'Away markets of broker records': brokerMarkets,
      'Away markets of fills, by the character’s ASCII value': marketCenters,
    }),
    '## Liquidity indicators',
    table(
      ['On Pillar', 'UTPDirect billing rate', 'Means'],
      liquidityCodes.map(({ code, billingRate, meaning }) => [`\`${code}\``, `\`${billingRate}\``, meaning]),
    ),
  );
}

/** Each page's text, by its path. */
export function referencePages(): Record<string, string> {
  const pages = Object.values(protocols).map((protocol) => [
    `docs/reference/${protocol.id}.md`,
    protocolPage(protocol),
  ]);
  return { ...Object.fromEntries(pages), 'docs/reference/firm-output.md': firmOutputPage() };
}
