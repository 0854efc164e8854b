import type { MitigationRow } from '#shared/ipc/rows';
import type { Ledger } from '../ledger/ledger';
import { readingOf } from '../risk/gauge';

export function mitigationRows({ source, errands, requests }: Ledger): MitigationRow[] {
  const asked = new Set(
    requests.errands().map(({ errand }) => errand.kind === 'mitigate' && errand.request.underlying),
  );
  return errands.mitigation.all().map(({ expected, gauge, confirmedId: _, ...row }) => ({
    ...row,
    key: `${source.id}:${row.underlying}`,
    session: source.name,
    verified: !expected && row.confirmedUs !== null,
    pending: asked.has(row.underlying) || asked.has(''),
    gauge:
      row.type === null
        ? null
        : { peak: gauge.peaks[row.type] ?? 0, latest: readingOf(gauge, row.type), latestUs: gauge.latestUs },
  }));
}
