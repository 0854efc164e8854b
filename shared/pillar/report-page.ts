/** The report as one page that needs no script, font or network. */
import { grouped } from '../decimal';
import { escaped, standalonePage } from '../markup';
import { checklist } from './checklist';
import { liquidityCodes } from './liquidity';
import { basisOfReport, type Finding, headlineOf, type PillarReport, scopeOf } from './pillar-check';

const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1b2230; --quiet: #566074; --line: #d9dee7; --breaks: #b3261e; --changes: #7a5200 }
@media (prefers-color-scheme: dark) { :root { --page: #12161d; --text: #dfe4ee; --quiet: #98a2b5; --line: #2a313d; --breaks: #ff8a80; --changes: #eec05a } }
body { max-width: 58rem; margin: 2.5rem auto; padding: 0 1.25rem; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums }
h1 { margin: 0 } h2 { margin-top: 2.5rem } h3 { margin: 0; font-size: 1rem }
article { padding: 1rem 0; border-top: 1px solid var(--line); break-inside: avoid } article p { margin: .35rem 0 }
header { display: flex; gap: .75rem; align-items: baseline } header .quiet { margin-left: auto; white-space: nowrap }
.breaks, .changes { padding: 0 .45rem; border: 1px solid; border-radius: 4px; font-size: .8rem; font-weight: 600; text-transform: capitalize }
.breaks { color: var(--breaks) } .changes { color: var(--changes) } .quiet { color: var(--quiet) }
code { font: .88em ui-monospace, monospace; white-space: nowrap }
table { width: 100%; border-collapse: collapse } th, td { padding: .3rem .75rem .3rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top }
`;

function article(finding: Finding): string {
  const { severity, title, count, rule, change, remedy, reasons, moreReasons, examples } = finding;
  const counts = reasons.map((each) => `${escaped(each.reason)} (${grouped(each.count)})`);
  return `<article id="${rule}">
<header><span class="${severity}">${severity}</span><h3>${escaped(title)}</h3><span class="quiet">${grouped(count)} · <code>${rule}</code></span></header>
<p>${escaped(change)}</p>
<p><b>Remedy.</b> ${escaped(remedy)}</p>
<p class="quiet">${[...counts, ...(moreReasons > 0 ? [`${grouped(moreReasons)} more`] : [])].join(' · ')}</p>
<p class="quiet">For example ${examples.map((id) => `<code>${escaped(id)}</code>`).join(', ')}</p>
</article>`;
}

function table(titles: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join('')}</tr>`;
  return `<table>\n${[row('th', titles), ...rows.map((cells) => row('td', cells))].join('\n')}\n</table>`;
}

export function reportPage(report: PillarReport): string {
  const title = `Pillar Gateway report, ${report.day}`;
  const body = `<p><b>${headlineOf(report)}.</b> ${escaped(scopeOf(report))}.</p>
${report.notices.map((notice) => `<p>${escaped(notice)}.</p>`).join('\n')}
<p class="quiet">${escaped(basisOfReport)}</p>
<h2>Findings</h2>
${report.findings.map(article).join('\n')}
<h2>Looked for and not found</h2>
<p class="quiet">${report.clear.map(escaped).join(' · ')}</p>
<h2>Checklist: what traffic cannot show</h2>
${table(
  ['Topic', 'To do'],
  checklist.map(({ row, text }) => [row, text]),
)}
<h2>Liquidity indicators</h2>
${table(
  ['Pillar', 'BillingRate', 'Meaning'],
  liquidityCodes.map(({ code, billingRate, meaning }) => [code, billingRate, meaning]),
)}`;
  return standalonePage(title, STYLE, body);
}
