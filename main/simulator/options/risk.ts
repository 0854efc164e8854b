/** Each firm's risk mitigation settings, and its fills of the last 100 ms. It cancels nothing itself. */
import type { RiskFields } from '#shared/protocol/ugw/order-fields';
import {
  breaches,
  RISK_WINDOW_MS,
  type RiskFill,
  RiskStatus,
  riskTypeOf,
  riskWeight,
  UNSUBSCRIBED,
} from '#shared/protocol/ugw/risk-mitigation';
import type { Member } from '../venue';

export interface RiskSetting {
  readonly type: string;
  readonly limit: number;
  readonly status: string;
}

const noLimit: RiskSetting = { type: UNSUBSCRIBED, limit: 0, status: RiskStatus.enabled };
/** The real exchange's defaults are not published. These are wide enough to stay out of the way. */
const defaultLimit: RiskSetting = { type: 'V', limit: 100_000, status: RiskStatus.enabled };
const DEFAULT_GLOBAL_LIMIT = 10;

export function settingOf({ RiskType: type, UserLimit }: RiskFields): RiskSetting {
  return { type, limit: type === UNSUBSCRIBED ? 0 : UserLimit, status: RiskStatus.enabled };
}

/** A sum over the last 100 ms. */
class RollingLevel {
  private entries: { readonly atMs: number; readonly weight: number }[] = [];
  private oldest = 0;
  private level = 0;

  add(nowMs: number, weight: number): number {
    for (
      let entry = this.entries[this.oldest];
      entry && entry.atMs <= nowMs - RISK_WINDOW_MS;
      entry = this.entries[this.oldest]
    ) {
      this.level -= entry.weight;
      this.oldest++;
    }
    if (this.oldest * 2 > this.entries.length) {
      this.entries = this.entries.slice(this.oldest);
      this.oldest = 0;
      // Summing afresh keeps the rounding of percentages from building up.
      this.level = this.entries.reduce((sum, entry) => sum + entry.weight, 0);
    }
    this.entries.push({ atMs: nowMs, weight });
    this.level += weight;
    return this.level;
  }
}

export class UnderlyingRisk {
  /** The sessions that have sent an order in it today, each with the exchange that it named. */
  readonly members = new Map<Member, number>();
  private level = new RollingLevel();

  constructor(
    readonly firm: FirmRisk,
    readonly underlying: string,
    public setting: RiskSetting,
  ) {}

  get isEnabled(): boolean {
    return this.setting.status === RiskStatus.enabled;
  }

  change(change: Partial<RiskSetting>): void {
    this.setting = { ...this.setting, ...change };
    this.level = new RollingLevel();
  }

  /** Returns whether this fill is the one that breaches the limit. */
  record(fill: RiskFill, nowMs: number): boolean {
    const type = riskTypeOf(this.setting.type);
    if (!type || !this.isEnabled) return false;
    if (!breaches(this.level.add(nowMs, riskWeight(type, fill)), this.setting.limit)) return false;
    this.change({ status: RiskStatus.breached });
    return true;
  }
}

export class FirmRisk {
  /** Only the trade desk lifts this. */
  globallyBreached = false;
  readonly underlyings = new Map<string, UnderlyingRisk>();
  /** The requests that set its limits, by underlying and oldest first. They stand overnight. */
  readonly standing = new Map<string, { readonly member: Member; readonly request: RiskFields }>();
  private readonly recentBreaches = new RollingLevel();

  constructor(
    readonly name: string,
    private setting: RiskSetting,
    /** How many breaches within 100 ms stop the whole firm. */
    public globalLimit: number,
  ) {}

  in(underlying: string): UnderlyingRisk {
    const risk = this.underlyings.get(underlying) ?? new UnderlyingRisk(this, underlying, this.setting);
    this.underlyings.set(underlying, risk);
    return risk;
  }

  /** Sets a limit and enables trading: in one underlying, or in all if `underlying` is empty. */
  configure(underlying: string, member: Member, request: RiskFields): void {
    if (underlying === '') this.standing.clear();
    this.standing.set(underlying, { member, request });
    (underlying === '' ? this : this.in(underlying)).change(settingOf(request));
  }

  /** For every underlying, those not yet traded included. */
  change(change: Partial<RiskSetting>): void {
    this.setting = { ...this.setting, ...change };
    for (const risk of this.underlyings.values()) risk.change(change);
  }

  /** Returns whether this breach is the one that reaches the global limit. */
  recordBreach(nowMs: number): boolean {
    return this.recentBreaches.add(nowMs, 1) >= this.globalLimit && !this.globallyBreached;
  }
}

export class Risk {
  readonly firms = new Map<string, FirmRisk>();

  constructor(private readonly hasDefaults: boolean) {}

  of(name: string): FirmRisk {
    const firm =
      this.firms.get(name) ??
      (this.hasDefaults
        ? new FirmRisk(name, defaultLimit, DEFAULT_GLOBAL_LIMIT)
        : new FirmRisk(name, noLimit, Number.POSITIVE_INFINITY));
    this.firms.set(name, firm);
    return firm;
  }
}
