import type { ReactNode } from 'react';
import type { CoverageCell } from '#shared/certification/run';
import { grouped } from '#shared/decimal';
import { useQuery } from '../engine/use-query';
import { Empty } from '../ui/notes';
import { useCertify } from './store';

function Cells({ title, cells, byId }: { title: string; cells: readonly CoverageCell[]; byId?: true }): ReactNode {
  return (
    <>
      <h2>
        {title}{' '}
        <span className="tone-quiet">
          {cells.filter(({ count }) => count > 0).length} of {cells.length}
        </span>
      </h2>
      <ul aria-label={title}>
        {cells.map(({ id, name, count }) => (
          <li key={id} data-covered={count > 0} title={name}>
            {byId && <span className="mono strong">{id}</span>}
            <span className="spacer">{name}</span>
            <span className="right">{count > 0 ? grouped(count) : 'none'}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

export function CoveragePanel(): ReactNode {
  const { run, busy, revision } = useCertify(({ state }) => state);
  // Counting decodes every message of the run, so it waits for a pause.
  const coverage = useQuery('certifyCoverage', run && {}, busy ? run?.id : revision);
  if (!run)
    return (
      <Empty title="No run is open" next="Rehearse the cases to see which messages and order types they exercise." />
    );
  if (!coverage) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard.
    <section className="coverage" aria-label="Coverage matrix" tabIndex={0}>
      <p className="tone-quiet small">
        Counted from the run’s traffic. An order type counts once the gateway has taken such an order.
      </p>
      <Cells title="Sent" cells={coverage.sent} byId />
      <Cells title="Received" cells={coverage.received} byId />
      <Cells title="Order types" cells={coverage.orderTypes} />
    </section>
  );
}
