import type { MitigationState } from '#shared/orders/mitigation';
import { grantedSymbol } from '#shared/protocol/ugw/complex-symbols';
import { RiskStatus, UNSUBSCRIBED } from '#shared/protocol/ugw/risk-mitigation';
import { legDefinition, legOf } from '#shared/protocol/ugw/strategy';
import type { UgwFields, UgwMessage } from '#shared/protocol/ugw/ugw';
import { printable } from '../../codec/dissect';
import type { MitigationSetting, Notice } from '../../orders/events';
import type { Recall } from '../dialect';
import { plainLeg } from './terms';
import { idOf, wholeOf } from './typed';

const REQUEST_FAILED = '1';

export function noticeOf({ type, fields }: UgwMessage, recall: Recall | undefined): Notice | undefined {
  switch (type) {
    case 'r.1':
      return strategyNamed(fields, recall);
    case 'P.1': {
      const status = `status ${printable(fields.AllocStatus) || 'null'}`;
      const text = printable(fields.Text.trim());
      return { kind: 'allocated', clOrdId: idOf(fields.AllocID), detail: text ? `${text} (${status})` : status };
    }
    case 'x.1': {
      const refusal =
        fields.RiskRequestStatus === REQUEST_FAILED ? printable(fields.Text.trim()) || 'No reason given' : null;
      return { kind: 'mitigation', clOrdId: idOf(fields.RiskMgmtID), refusal, ...settingOf(fields) };
    }
    case '7.1': {
      const state = fields.RiskStatus === RiskStatus.disabled ? 'disabled' : 'breached';
      const mark = String(fields.MsgSeqNum || fields.SendingTime);
      return {
        kind: 'mitigation-alert',
        clOrdId: '',
        identity: mark === '0' ? '' : `${fields.Symbol} ${mark}`,
        ...settingOf(fields),
        state,
      };
    }
    default:
      return undefined;
  }
}

function strategyNamed(ack: UgwFields<'r.1'>, recall: Recall | undefined): Notice {
  const clOrdId = idOf(ack.SymbolRefID);
  const request = wholeOf({ line: recall?.errand(clOrdId) ?? null });
  const granted = grantedSymbol(ack, request?.kind === 'symbol' ? request.fields.Legs.map(legOf) : []);
  const Legs = granted?.legs.map(legDefinition) ?? ack.Legs;
  const line = { type: 'r.1', fields: { ComplexSymbol: ack.ComplexSymbol, Legs: Legs.map((leg) => ({ ...leg })) } };
  return { kind: 'strategy-named', clOrdId, symbol: granted?.symbol ?? null, legs: Legs.map(plainLeg), line };
}

function stateOf({ RiskStatus: status, RiskType: type }: UgwFields<'x.1' | '7.1'>): MitigationState {
  if (status === RiskStatus.breached) return 'breached';
  if (status === RiskStatus.disabled) return 'disabled';
  if (type === UNSUBSCRIBED) return 'unsubscribed';
  return status === RiskStatus.enabled ? 'enabled' : 'unknown';
}

function settingOf(fields: UgwFields<'x.1' | '7.1'>): MitigationSetting {
  const limited = fields.RiskType !== '' && fields.RiskType !== UNSUBSCRIBED;
  return {
    underlying: fields.Symbol,
    state: stateOf(fields),
    type: limited ? fields.RiskType : null,
    limit: limited ? fields.UserLimit : null,
  };
}
