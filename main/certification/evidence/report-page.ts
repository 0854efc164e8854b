/** The report as one page that needs no script, font or network. Every piece of text goes through `escaped`. */
import { factsOfRun, noticeOf } from '#shared/certification/report-words';
import {
  type Attempt,
  type CaseRecord,
  type Comparison,
  type CoverageCell,
  type Run,
  type RunMessage,
  type StepResult,
  tallyOf,
  tallyWords,
  type Verdict,
  verdictOf,
  verdictWords,
} from '#shared/certification/run';
import { grouped } from '#shared/decimal';
import { escaped, standalonePage } from '#shared/markup';
import { formatTimeUs, formatWhen } from '#shared/new-york-time';
import type { Protocol } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { counted } from '#shared/words';
import { dissect } from '../../codec/dissect';
import { coverageOf } from '../coverage';
import { messageWords } from '../words';
import { REPORT_STYLE } from './report-style';

/** A burst would fill pages. The capture has every message. */
const MOST_MESSAGES_SHOWN = 120;
const MOST_LINKS_SHOWN = 12;
/** In other fields a zero only means that the field is not used. */
const TELLING_ZEROS = /^(LeavesQty|OrderQty|LastMsgSeqNum)/;

function badge(verdict: Verdict): string {
  return `<span class="verdict ${escaped(verdict)}">${verdictWords[verdict]}</span>`;
}

/** The cells are markup already. A column whose title starts with "=" is as narrow as it can be. */
function table(titles: readonly string[], rows: readonly (readonly string[])[], kind = ''): string {
  const cell = (tag: string, content: string, at: number): string =>
    `<${tag}${titles[at]?.startsWith('=') ? ' class="tight"' : ''}>${content}</${tag}>`;
  const head = titles.map((title, at) => cell('th', title.replace(/^=/, ''), at)).join('');
  const body = rows.map((row) => `<tr>${row.map((content, at) => cell('td', content, at)).join('')}</tr>`);
  return `<table${kind && ` class="${kind}"`}><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table>`;
}

function comparisonTable(comparisons: readonly Comparison[]): string {
  const rows = comparisons.map(({ field, expected, actual, agrees }) => [
    escaped(field),
    escaped(expected),
    agrees ? escaped(actual) : `<b class="failed">≠ ${escaped(actual || 'none')}</b>`,
  ]);
  return rows.length > 0 ? table(['Field', 'Expected', 'Actual'], rows) : '';
}

function fieldsOf(protocol: Protocol, { type, hex }: RunMessage): string {
  if (type === '') return escaped(hex);
  return dissect(protocol, Buffer.from(hex, 'hex'))
    .slice(2)
    .filter(({ name, raw, meaning }) => raw !== '' && (raw !== '0' || meaning !== '' || TELLING_ZEROS.test(name)))
    .map(({ name, raw, meaning }) => `${escaped(name)} <b>${escaped(raw)}</b>${meaning && ` (${escaped(meaning)})`}`)
    .join(' · ');
}

function messageTable(protocol: Protocol, messages: readonly RunMessage[], anchor: string, withBytes = false): string {
  const rows = messages.slice(0, MOST_MESSAGES_SHOWN).map((message, at) => {
    const { timeUs, direction, party, type, summary, hex } = message;
    const way = { out: 'Sent', in: 'Received', closed: 'Closed' }[direction ?? 'closed'];
    const bytes = withBytes && type !== '' ? `<div class="fields">${escaped(hex.replace(/..\B/g, '$& '))}</div>` : '';
    return [
      `<span id="${anchor}-${at + 1}">${at + 1}</span>`,
      formatTimeUs(timeUs),
      way + (party === 'contra' ? ', contra' : ''),
      `<b>${escaped(messageWords(protocol, type))}</b> ${escaped(summary)}<div class="fields">${fieldsOf(protocol, message)}</div>${bytes}`,
    ];
  });
  const more = messages.length - rows.length;
  const rest = more > 0 ? `<p class="quiet">${counted(more, 'more message')} in session.pcapng.</p>` : '';
  return rows.length > 0 ? table(['=No.', '=Time ET', '=Way', 'Message'], rows, 'messages') + rest : '';
}

function stepRow(step: StepResult, number: number, messages: readonly RunMessage[], anchor: string): string[] {
  const { action, expected, verdict, detail, comparisons, messageIds, byHand, earlierTries = [] } = step;
  const links = messageIds
    .slice(0, MOST_LINKS_SHOWN)
    .map((id) => messages.findIndex((message) => message.id === id) + 1)
    .filter((at) => at > 0 && at <= MOST_MESSAGES_SHOWN)
    .map((at) => `<a href="#${anchor}-${at}">${at}</a>`);
  const words = [
    escaped(action) + (byHand ? ' <span class="quiet">(done by hand)</span>' : ''),
    expected.length > 0 && `<div class="quiet">Expect ${escaped(expected.join('; '))}</div>`,
    ...earlierTries.map((why, at) => `<div class="skipped">Try ${at + 1} failed: ${escaped(why)}</div>`),
    detail && `<div class="${escaped(verdict)}">${escaped(detail)}</div>`,
    verdict === 'failed' && comparisonTable(comparisons),
  ];
  return [String(number), badge(verdict), words.filter(Boolean).join(''), links.join(', ')];
}

function attemptSection(protocol: Protocol, attempt: Attempt, anchor: string, title: string): string {
  const { steps, messages, leftOver, startedMs, tester, verdict, detail } = attempt;
  const rows = steps.map((step, at) => stepRow(step, at + 1, messages, anchor));
  const neverBegan = steps.every((step) => step.verdict === 'not-run');
  return [
    `<h4>${title}${verdictWords[verdict]}, ${formatWhen(startedMs)}, ${escaped(tester)}</h4>`,
    neverBegan && detail && `<p class="${escaped(verdict)}">${escaped(detail)}</p>`,
    table(['=Step', '=Verdict', 'What was done', '=Messages'], rows),
    leftOver && `<p class="skipped">Left behind: ${escaped(leftOver)}</p>`,
    messageTable(protocol, messages, anchor),
  ]
    .filter(Boolean)
    .join('\n');
}

function caseSection(protocol: Protocol, record: CaseRecord, number: number): string {
  const { id, title, basis, attempts } = record;
  const sections = attempts.map((attempt, at) =>
    attemptSection(protocol, attempt, `c${number}-${at + 1}`, attempts.length > 1 ? `Attempt ${at + 1}: ` : ''),
  );
  return `<article id="c${number}">
<header>${badge(verdictOf(record))}<h3>${escaped(title)}</h3><code class="quiet">${escaped(id)}</code></header>
${basis && `<p class="quiet">Basis: ${escaped(basis)}</p>`}
${sections.reverse().join('\n')}
</article>`;
}

function coverageTable(title: string, cells: readonly CoverageCell[], withIds: boolean): string {
  const rows = cells.map(({ id, name, count }) => [
    escaped(withIds ? `${id} ${name}` : name),
    count > 0 ? grouped(count) : '<b class="skipped">none</b>',
  ]);
  return table([`${title}: ${cells.filter(({ count }) => count > 0).length} of ${cells.length}`, '=Count'], rows);
}

function faultSection(protocol: Protocol, { client }: Run): string {
  if (!client) return '';
  const faults = client.faults.map(
    ({ summary, messages }, at) =>
      `<h4 class="failed">${escaped(summary)}</h4>${messageTable(protocol, messages, `f${at}`, true)}`,
  );
  return `<h2>What the client got wrong</h2>\n${faults.join('\n') || '<p>Nothing was found.</p>'}`;
}

function summaryOf({ cases }: Run): string {
  const rowOf = (record: CaseRecord): string[] => {
    const { title, attempts } = record;
    const name =
      attempts.length > 0 ? `<a href="#c${cases.indexOf(record) + 1}">${escaped(title)}</a>` : escaped(title);
    const note = attempts.at(-1)?.detail;
    return [name + (note ? `<div class="quiet">${escaped(note)}</div>` : ''), badge(verdictOf(record))];
  };
  return [...new Set(cases.map(({ topic }) => topic))]
    .map((topic) =>
      table(
        [`<b>${escaped(topic)}</b>`, '=Verdict'],
        cases.filter((each) => each.topic === topic).map(rowOf),
        'summary',
      ),
    )
    .join('\n');
}

export function reportPage(run: Run): string {
  const protocol = protocols[run.protocol];
  const { sent, received, orderTypes } = coverageOf(run);
  const title = `Certification report: ${protocol.name}`;
  const faults = run.client ? `; ${counted(run.client.faults.length, 'fault')}` : '';
  const body = `<p class="headline">${counted(run.cases.length, 'case')}: ${tallyWords(tallyOf(run.cases.map(verdictOf)))}${faults}</p>
<dl>${factsOfRun(run)
    .map(([name, value]) => `<dt>${name}</dt><dd>${escaped(value)}</dd>`)
    .join('')}</dl>
<p class="notice">${escaped(noticeOf(run))}</p>
${faultSection(protocol, run)}
<h2>Summary</h2>
${summaryOf(run)}
<h2>Coverage</h2>
<p class="quiet">Counted from the traffic. An order type counts once the gateway has taken such an order.</p>
<div class="matrix">${coverageTable('Sent', sent, true)}${coverageTable('Received', received, true)}${coverageTable('Order types', orderTypes, false)}</div>
<h2 id="cases">Cases</h2>
${run.cases.map((record, at) => (record.attempts.length > 0 ? caseSection(protocol, record, at + 1) : '')).join('\n')}`;
  return standalonePage(title, REPORT_STYLE, body);
}
