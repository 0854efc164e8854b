export const REPORT_STYLE = `
:root { --text: #1b2230; --quiet: #566074; --line: #d9dee7; --wash: #f4f6f9; --passed: #146c3b; --failed: #b3261e; --skipped: #7a5200 }
@page { margin: 16mm }
body { max-width: 62rem; margin: 2.5rem auto; padding: 0 1.25rem; background: #fff; color: var(--text); font: 14px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.7rem } h2 { margin: 2.25rem 0 .5rem; font-size: 1.2rem } h3, h4 { margin: 0; font-size: 1rem }
h4 { margin: 1rem 0 .25rem; font-size: .85rem } h2, h3, h4, header { break-after: avoid } p { margin: .35rem 0 } a { color: inherit }
code { font: .88em ui-monospace, monospace } .quiet { color: var(--quiet) }
.headline { margin: .25rem 0 1rem; font-size: 1.15rem; font-weight: 600 }
.notice { margin: 1rem 0; padding: .6rem .9rem; border-left: 4px solid var(--quiet); background: var(--wash) }
.verdict { padding: 0 .4rem; border: 1px solid; border-radius: 4px; color: var(--quiet); font-size: .78rem; font-weight: 600; white-space: nowrap }
.passed { color: var(--passed) } .failed { color: var(--failed) } .skipped, .unfinished { color: var(--skipped) }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1.5rem; margin: 0 } dt { color: var(--quiet) } dd { margin: 0 }
table { width: 100%; border-collapse: collapse } tr { break-inside: avoid } th { color: var(--quiet); font-size: .8rem; font-weight: 500 }
th, td { padding: .28rem .75rem .28rem 0; border-top: 1px solid var(--line); text-align: left; vertical-align: top }
thead th { border-top: 0 } .tight { width: 1%; white-space: nowrap } td table { margin: .35rem 0; background: var(--wash) } td table :is(th, td) { padding: .15rem .6rem }
.summary { margin-top: .9rem } .summary a { text-decoration: none } .summary .tight { min-width: 5.5rem } .summary th b { color: var(--text); font-size: .9rem }
.matrix { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0 1.5rem; align-items: start; font-size: .85rem } .matrix td:last-child { padding-right: 0; text-align: right }
article { margin-top: 1.75rem; padding-top: .75rem; border-top: 2px solid var(--text) }
article header { display: flex; gap: .6rem; align-items: baseline } article header code { margin-left: auto; white-space: nowrap }
.messages { font-size: .82rem } .fields { color: var(--quiet); font: .74rem/1.45 ui-monospace, monospace } .fields b { color: var(--text); font-weight: 500 }
:target { background: #fff6d6 } article:target { background: none }
@media print { html { font-size: 12.5px } body { max-width: none; margin: 0; padding: 0; font-size: 11px } a { text-decoration: none } #cases { break-before: page } }
`;
