/** Writes recorded messages as a case that sends the same requests and expects the same kinds of reply. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Document, isScalar, visit } from 'yaml';
import type { Template, Templates } from '#shared/certification/case-format';
import type { SavedMessage } from '#shared/ipc/certify-calls';
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import type { FieldTable } from '#shared/protocol/fields';
import type { FieldValues, MessageLine } from '#shared/protocol/message';
import type { Protocol, ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { writing } from '../capture/export/output-file';
import { decode } from '../codec/decode';
import { Framer } from '../codec/framer';
import type { DataFolder } from '../desk/data-folder';
import type { Dialect } from '../dialects/dialect';
import { dialects } from '../dialects/dialects';
import { isChange, type Report } from '../orders/events';
import { readCaseFile } from './case-file';
import { libraryOf, ownCases, plansFor, refuseMistakes } from './library';

/** What the session fills in afresh each time. */
const FILLED_IN =
  /^(MsgSeqNum|Num\w+|PriceScale|(Orig)?(ClOrdID|ClientOrderID)|(ME)?OrderID|(Cross|Alloc|SymbolRef|RiskMgmt)ID|OnBehalfOfCompID|CompanyGroupID|ExDestination)$/;
/** What a reply would say again another day. */
const LASTING = /^(LastShares|LastPrice|LeavesQty|RejectReason|InformationCode|ExecType|RiskStatus|AllocStatus)$/;
/** A reply this long after the message before it was the market's doing, so the case has to ask for it. */
const UNPROMPTED_US = 1_000_000;
const askOfReport: Partial<Record<Report['kind'], string>> = {
  fill: 'fill',
  killed: 'cancel',
  bust: 'bust',
  correction: 'correct',
};

type WrittenStep = Templates & { expect?: Template[] };

export interface Traffic {
  readonly protocol: ProtocolId;
  readonly title: string;
  readonly messages: readonly SavedMessage[];
}

/** Text from the wire must not be read as a name or a sum. */
function literal(value: string | number): string {
  return String(value).replaceAll('$', '$$$$');
}

function templatesOf(table: FieldTable, values: FieldValues, wanted: (name: string) => boolean): Templates {
  const entries = Object.entries(values).flatMap(([name, value]): [string, Template][] => {
    const field = table[name];
    if (!field || value === undefined || !wanted(name)) return [];
    if (!Array.isArray(value)) {
      const isBlank = field.kind === 'text' ? value === '' : !/[1-9]/.test(String(value)) && name !== 'LeavesQty';
      return isBlank ? [] : [[name, literal(value)]];
    }
    const item = field.kind === 'group' ? field.item : {};
    return [[name, value.map((each) => (typeof each === 'string' ? each : templatesOf(item, each, wanted)))]];
  });
  return Object.fromEntries(entries);
}

class Transcriber {
  readonly steps: WrittenStep[] = [];
  private readonly nameOfId = new Map<string, string>();
  private readonly stepOfId = new Map<string, WrittenStep>();
  private nameCount = 0;

  constructor(private readonly dialect: Dialect) {}

  request(line: MessageLine): void {
    const actions = this.dialect.actionsOf(line);
    const change = actions.find(isChange);
    const target = change && this.nameOfId.get(change.origClOrdId);
    if (change && !target)
      throw new UserError(`Include the order ${change.origClOrdId}, which the ${line.type} is about`);
    const own = actions.filter(({ clOrdId }) => clOrdId !== '');
    const names = own.map(() => target ?? this.nextName());
    const step = {
      send: line.type,
      ...(target ? { for: target } : names.length > 0 && { as: names.length > 1 ? names : (names[0] ?? '') }),
      ...this.fieldsOf(line, (name) => !FILLED_IN.test(name)),
    };
    this.steps.push(step);
    for (const [at, { clOrdId }] of own.entries()) {
      this.nameOfId.set(clOrdId, names[at] ?? '');
      this.stepOfId.set(clOrdId, step);
    }
  }

  reply(line: MessageLine, isUnprompted: boolean): void {
    const [report] = this.dialect.reportsOf(line);
    const ids = [report?.clOrdId, report?.origClOrdId, this.dialect.noticeOf(line)?.clOrdId];
    const subject = ids.map((id) => this.nameOfId.get(id ?? '')).find(Boolean);
    if (report && !subject) return;
    const ask = report && isUnprompted ? askOfReport[report.kind] : undefined;
    if (ask && report && subject) {
      const terms: Templates =
        report.kind === 'fill'
          ? { qty: String(report.qty), price: report.price }
          : report.kind === 'correction'
            ? { price: report.price }
            : {};
      this.steps.push({ ask, for: subject, ...(Object.keys(terms).length > 0 && { with: terms }) });
    }
    const last = this.steps.at(-1);
    if (!last) return;
    const request = this.stepOfId.get(report?.clOrdId ?? '') ?? last;
    if (report?.kind === 'rejected' && request.send) request.unchecked = true;
    // When the case is played, a reply to an earlier request may come before the latest is sent.
    const answersLast = request === last || !last.send || (last.for === subject && report?.kind === 'killed');
    const step: WrittenStep = answersLast ? last : {};
    if (!answersLast) this.steps.push(step);
    const wanted = {
      reply: line.type,
      ...(subject && { for: subject }),
      ...this.fieldsOf(line, (name) => LASTING.test(name)),
    };
    step.expect = [...(step.expect ?? []), wanted];
  }

  private fieldsOf({ type, fields }: MessageLine, wanted: (name: string) => boolean): Templates {
    const templates = templatesOf(this.dialect.protocol.byId.get(type)?.fields ?? {}, fields, wanted);
    return Object.keys(templates).length > 0 ? { fields: templates } : {};
  }

  private nextName(): string {
    const count = this.nameCount++;
    return String.fromCharCode(65 + (count % 26)) + (count < 26 ? '' : Math.floor(count / 26));
  }
}

function lineOf(protocol: Protocol, hex: string): MessageLine {
  const [cut] = new Framer(protocol).push(Buffer.from(hex, 'hex'));
  const line = cut?.kind === 'frame' ? decode(protocol, cut.frame) : undefined;
  if (!line) throw new UserError(`These are not all messages of ${protocol.name}. Choose their protocol`);
  return line;
}

function caseTextOf({ protocol, title, messages }: Traffic, id: string): string {
  const dialect = dialects[protocol];
  const transcriber = new Transcriber(dialect);
  let lastUs = messages[0]?.timeUs ?? 0;
  for (const { direction, hex, timeUs } of messages) {
    const line = lineOf(protocols[protocol], hex);
    if (dialect.signalOf(line)) continue;
    if (direction === 'out') transcriber.request(line);
    else transcriber.reply(line, timeUs - lastUs > UNPROMPTED_US);
    lastUs = timeUs;
  }
  const { steps } = transcriber;
  if (steps.length === 0) throw new UserError('A case needs at least one request. Include one');
  const document = new Document({ topic: 'Saved from traffic', protocols: [protocol], cases: [{ id, title, steps }] });
  visit(document, {
    Map(_, node) {
      node.flow = node.items.every(({ value }) => isScalar(value));
    },
  });
  return document.toString({ lineWidth: 120 });
}

/** Returns the path of the new file. No file is ever replaced. */
export async function saveTrafficAsCase(folder: DataFolder, traffic: Traffic, nowMs: number): Promise<string> {
  const { cases } = await libraryOf(folder);
  const stem =
    traffic.title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, 50)
      .replace(/^-|-$/g, '') || 'case';
  const pathOf = (id: string): string => join(ownCases(folder), `${id}.yaml`);
  let id = stem;
  for (let count = 2; cases.some((each) => each.id === id) || existsSync(pathOf(id)); count++) id = `${stem}-${count}`;
  const [path, text] = [pathOf(id), caseTextOf(traffic, id)];
  const target = { protocol: traffic.protocol, venue: null, day: dayAt(nowMs), parameters: {} };
  refuseMistakes(plansFor(readCaseFile(path, text), target).mistakes);
  writing(path, () => {
    mkdirSync(ownCases(folder), { recursive: true, mode: 0o700 });
    writeFileSync(path, text, { flag: 'wx', mode: 0o600 });
  });
  return path;
}
