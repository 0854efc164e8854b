import type { MitigationRequest, MitigationState } from '#shared/orders/mitigation';
import type { Stamp } from '../orders/apply-report';
import type { MitigationSetting, Notice } from '../orders/events';
import { type Counted, count, emptyGauge, type Gauge } from './gauge';

export interface UnderlyingRisk {
  readonly underlying: string;
  firm: string;
  state: MitigationState;
  type: string | null;
  limit: number | null;
  confirmedUs: number | null;
  /** The journal entry that last confirmed it. */
  confirmedId: number;
  /** What a request for the whole firm asked for, until a query shows whether it took. */
  expected: { readonly type: string; readonly limit: number } | null;
  alertId: number | null;
  probableGlobalBreach: boolean;
  note: string;
  gauge: Gauge;
}

export interface SavedMitigation {
  readonly rows: UnderlyingRisk[];
  readonly firmLimit: UnderlyingRisk['expected'];
}

const GLOBAL_BREACH = 'A global breach is probable, and only the exchange’s trade desk can lift one';

export function isClosed({ state }: Pick<UnderlyingRisk, 'state'>): boolean {
  return state === 'breached' || state === 'disabled';
}

/** What one session has been told of the exchange's risk mitigation (UGW Binary Gateway specification, section 5). */
export class Mitigation {
  /** Grows with every change, so that a window can tell when to draw again. */
  version = 0;
  private readonly rows: Map<string, UnderlyingRisk>;
  /** The last limit for the whole firm, which underlyings met later should have too. */
  private firmLimit: UnderlyingRisk['expected'];

  constructor(saved?: SavedMitigation) {
    this.rows = new Map(saved?.rows.map((row) => [row.underlying, row]));
    this.firmLimit = saved?.firmLimit ?? null;
  }

  save(): SavedMitigation {
    return { rows: this.all(), firmLimit: this.firmLimit };
  }

  all(): UnderlyingRisk[] {
    return [...this.rows.values()];
  }

  /** The row of an underlying, begun if it is new. */
  rowOf(underlying: string, firm = ''): UnderlyingRisk {
    const row = this.rows.get(underlying) ?? {
      underlying,
      firm,
      state: 'unknown',
      type: null,
      limit: null,
      confirmedUs: null,
      confirmedId: 0,
      expected: this.firmLimit,
      alertId: null,
      probableGlobalBreach: false,
      note: '',
      gauge: emptyGauge(),
    };
    row.firm = firm || row.firm;
    this.rows.set(underlying, row);
    this.version++;
    return row;
  }

  /** Whether this session has heard that the underlying is open, since another heard what its row says. */
  reopenedSince(other: UnderlyingRisk): boolean {
    const row = this.rows.get(other.underlying);
    return row?.firm === other.firm && !isClosed(row) && row.confirmedId > other.confirmedId;
  }

  traded(underlying: string, counted: Counted, { timeUs }: Stamp): void {
    count(this.rowOf(underlying).gauge, counted, timeUs);
  }

  answered(notice: Notice & { kind: 'mitigation' }, request: MitigationRequest | undefined, stamp: Stamp): void {
    const underlying = request?.underlying ?? notice.underlying;
    if (underlying === '') {
      this.answeredForFirm(notice.refusal, request);
      return;
    }
    const row = this.rowOf(underlying);
    const { expected } = row;
    const wasClosed = isClosed(row);
    row.expected = null;
    if (notice.refusal !== null) {
      if (expected) row.confirmedUs = null;
      row.note = `Refused: ${notice.refusal}`;
      if (request?.verb === 'set' && wasClosed) this.suspectGlobalBreach(row);
      return;
    }
    this.confirm(row, notice, stamp);
    if (request?.verb === 'set') row.gauge = emptyGauge();
    if (request?.verb !== 'query' || !expected) return;
    if (row.type !== expected.type || row.limit !== expected.limit)
      row.note = 'The limit for the whole firm is not in force here';
    if (wasClosed && isClosed(row)) this.suspectGlobalBreach(row);
  }

  alerted(setting: MitigationSetting, stamp: Stamp): void {
    const row = this.rowOf(setting.underlying);
    this.confirm(row, setting, stamp);
    row.alertId = stamp.entryId;
    row.expected = null;
  }

  cannotVerify(underlying: string): void {
    const row = this.rows.get(underlying);
    if (row?.expected) Object.assign(row, { expected: null, confirmedUs: null });
    if (row) row.note ||= 'Its query could not be sent';
    this.version++;
  }

  /** Limits last overnight; what was traded against them does not. */
  startDay(): void {
    for (const row of this.all()) row.gauge = emptyGauge();
    this.version++;
  }

  /** The answer proves only that the gateway had the request. */
  private answeredForFirm(refusal: string | null, request: MitigationRequest | undefined): void {
    if (request?.verb !== 'set') return;
    if (refusal === null) this.firmLimit = { type: request.type, limit: request.limit };
    for (const row of this.all()) {
      row.note = refusal === null ? '' : `Refused for the whole firm: ${refusal}`;
      if (refusal === null) Object.assign(row, { expected: this.firmLimit, gauge: emptyGauge() });
      else if (isClosed(row)) this.suspectGlobalBreach(row);
    }
    this.version++;
  }

  private confirm(row: UnderlyingRisk, { state, type, limit }: MitigationSetting, stamp: Stamp): void {
    Object.assign(row, { state, type, limit, confirmedUs: stamp.timeUs, confirmedId: stamp.entryId });
    if (!isClosed(row)) Object.assign(row, { alertId: null, probableGlobalBreach: false });
    if (!row.probableGlobalBreach) row.note = '';
  }

  /** No message marks a global breach. Its one sign is that an underlying will not reopen. */
  private suspectGlobalBreach(row: UnderlyingRisk): void {
    row.probableGlobalBreach = true;
    if (!row.note.endsWith(GLOBAL_BREACH)) row.note = row.note ? `${row.note}. ${GLOBAL_BREACH}` : GLOBAL_BREACH;
  }
}
