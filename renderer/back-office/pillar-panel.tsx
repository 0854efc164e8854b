import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useEffect, useState } from 'react';
import { shortOrderId } from '#shared/orders/short-order-id';
import { checklist } from '#shared/pillar/checklist';
import { liquidityCodes } from '#shared/pillar/liquidity';
import type { Finding } from '#shared/pillar/pillar-check';
import { reportPage } from '#shared/pillar/report-page';
import { RowSet } from '../engine/row-set';
import { quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Button } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import { Empty, Pill } from '../ui/notes';
import { NoResult } from './job-notes';
import { resultOf, select, useBackOffice } from './store';

export function SeverityPill({ data }: { data: Finding }): ReactNode {
  return data.severity === 'breaks' ? <Pill tone="bad">Breaks</Pill> : <Pill tone="accent">Changes</Pill>;
}

const columns: ColDef<Finding>[] = [
  { field: 'severity', headerName: 'Severity', width: 88, cellRenderer: SeverityPill },
  { field: 'title', headerName: 'Finding', width: 300, tooltipField: 'title' },
  { ...quantityColumn, field: 'count', headerName: 'Messages' },
  {
    colId: 'examples',
    headerName: 'Examples',
    width: 170,
    cellClass: 'mono',
    valueGetter: ({ data }) => data?.examples.slice(0, 2).map(shortOrderId).join(', '),
  },
  {
    field: 'remedy',
    headerName: 'Remedy',
    initialFlex: 1,
    minWidth: 160,
    tooltipField: 'remedy',
    cellClass: 'tone-quiet',
  },
];

const tables = {
  Checklist: { titles: ['Topic', 'What traffic cannot show'], rows: checklist.map(({ row, text }) => [row, text]) },
  'Liquidity codes': {
    titles: ['On Pillar', 'Billing rate today', 'Meaning'],
    rows: liquidityCodes.map(({ code, billingRate, meaning }) => [code, billingRate, meaning]),
  },
};

type View = 'Findings' | keyof typeof tables;
const views: View[] = ['Findings', 'Checklist', 'Liquidity codes'];

function Reference({ name }: { name: keyof typeof tables }): ReactNode {
  const { titles, rows } = tables[name];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard.
    <section className="scrolls" aria-label={name} tabIndex={0}>
      <table className="table reference">
        <thead>
          <tr>
            {titles.map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr key={cells.join()}>
              {titles.map((title, index) => (
                <td key={title}>{cells[index]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function PillarPanel(): ReactNode {
  const job = useBackOffice(({ pillar }) => pillar);
  const rule = useBackOffice(({ selected }) => (selected?.kind === 'finding' ? selected.rule : null));
  const report = resultOf(job);
  const [view, setView] = useState<View>('Findings');
  const [rows] = useState(() => new RowSet<Finding>((finding) => finding.rule));
  useEffect(() => rows.replace(report?.findings ?? []), [rows, report]);

  return (
    <div className="panel">
      <div className="toolbar">
        {views.map((name) => (
          <Button key={name} look="quiet" aria-pressed={name === view} onClick={() => setView(name)}>
            {name}
          </Button>
        ))}
        <span className="spacer" />
        <Button
          disabled={!report}
          onClick={() => report && saveFile(`pillar-${report.day}.html`, reportPage(report), 'text/html')}
        >
          Save as HTML
        </Button>
      </div>
      {view === 'Findings' ? (
        <DataGrid
          id="pillar-findings"
          label="Findings"
          rows={rows}
          columns={columns}
          selectedKey={rule}
          empty={
            job.state === 'idle' ? (
              <Empty
                title="No report yet"
                next="Choose Make the Pillar report. It needs a day’s trading, and no file."
              />
            ) : (
              <NoResult job={job} title="No findings" />
            )
          }
          onSelect={([row], byUser) => byUser && row && select({ kind: 'finding', rule: row.rule })}
        />
      ) : (
        <Reference name={view} />
      )}
    </div>
  );
}
