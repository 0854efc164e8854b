/** X.1. */
import type { Problem } from '#shared/problem';
import type { RiskFields } from '#shared/protocol/ugw/order-fields';
import { RiskAction, RiskStatus } from '#shared/protocol/ugw/risk-mitigation';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import type { Member } from '../venue';
import type { Floor } from './floor';
import { underlyingKey } from './house';
import { globalBreach } from './order-desk';
import { printable } from './profile';
import { type Refusal, RequestStatus, refusalFor } from './refusals';
import { type RiskSetting, settingOf } from './risk';

function acknowledge(floor: Floor, member: Member, request: RiskFields, setting: RiskSetting, Text: string): void {
  const fields = {
    SendingTime: floor.replies.time,
    Symbol: request.Symbol,
    RiskMgmtID: request.RiskMgmtID,
    UserLimit: setting.limit,
    RiskType: printable(setting.type),
    RiskStatus: setting.status,
    RiskRequestStatus: RequestStatus.success,
    Text,
  };
  member.send({ type: 'x.1', fields } satisfies UgwDraft);
}

/** `problems` are the request's own. */
export function answerRiskRequest(
  floor: Floor,
  member: Member,
  request: RiskFields,
  problems: readonly Problem[],
): Refusal | undefined {
  const underlying = underlyingKey(request.Symbol);
  const firm = floor.risk.of(request.CompanyGroupID);
  const refusal = refusalFor(problems) ?? (firm.globallyBreached ? globalBreach : undefined);
  if (underlying === '' && request.RiskAction === RiskAction.enable) {
    // The gateway answers a firm-level request itself, and never reports that the exchange refused it.
    acknowledge(floor, member, request, settingOf(request), 'Request received');
    if (!refusal) firm.configure('', member, request);
    return undefined;
  }
  if (refusal) return refusal;

  const risk = firm.in(underlying);
  if (request.RiskAction === RiskAction.enable) firm.configure(underlying, member, request);
  if (request.RiskAction === RiskAction.disable) risk.change({ status: RiskStatus.disabled });
  acknowledge(floor, member, request, risk.setting, 'Request processed');
  if (request.RiskAction === RiskAction.disable) {
    risk.members.set(member, request.ExDestination);
    floor.sweepOut(risk);
    floor.alert(risk, risk.members.keys());
  }
  return undefined;
}
