import type { ReactNode } from 'react';
import { selfTradeTypes } from '#shared/protocol/utp/codes';
import { Routing } from '#shared/protocol/utp/order-fields';
import { ticketOrderType } from '#shared/protocol/utp/stock-ticket';
import { coded } from '../tickets/coded';
import { Checkbox, SelectField, TextField } from '../ui/fields';
import { Disclosure } from '../ui/notes';
import type { StockInputs } from './order-inputs';

/** The inputs that seldom change. Whatever is set in them shows in the summary, so that nothing rides along unseen. */
export function detailFields(inputs: StockInputs): ReactNode {
  const { ticket, set, bind, version } = inputs;
  const account = bind('account', 'Account', 'Account');
  const clearingFirm = bind('clearingFirm', 'Clearing firm', 'ClearingFirm');
  const senderSubId = bind('senderSubId', 'Sender sub id', 'SenderSubID');
  const selfTrade = bind('selfTrade', 'Self-trade prevention', 'SelfTradeType');
  const clientId = bind('clientId', 'MPID', 'ClientID');
  const hasSelfTrade = version === 'utp-1.4' || ticket.selfTrade !== '';
  const takesNx = ticketOrderType(ticket).routings?.join() === Routing.autoExecution;
  const inUse = [
    ticket.account && `Account ${ticket.account}`,
    ticket.clearingFirm && `Clears ${ticket.clearingFirm.toUpperCase()}`,
    ticket.retail ? 'Retail' : ticket.senderSubId,
    selfTradeTypes[ticket.selfTrade],
    takesNx && ticket.routing && 'NX',
  ].filter(Boolean);
  const summary = inUse.join(' · ') || `Account, clearing${hasSelfTrade ? ', self-trade prevention' : ', retail'}`;

  return (
    <Disclosure
      summary={summary}
      open={[account, clearingFirm, senderSubId, selfTrade, clientId].some(({ problem }) => problem)}
    >
      <div className="fields">
        <TextField {...account} />
        <TextField {...clearingFirm} kind="capitals" />
        {hasSelfTrade && (
          <SelectField {...selfTrade} choices={coded(Object.keys(selfTradeTypes), selfTradeTypes, 'Off')} />
        )}
        {ticket.selfTrade !== '' && <TextField {...clientId} kind="capitals" />}
        {!ticket.retail && <TextField {...senderSubId} />}
        <Checkbox label="Retail order (RET)" checked={ticket.retail} onChange={(retail) => set({ retail })} />
        {takesNx && (
          <Checkbox
            label="Auto-execution (NX)"
            checked={ticket.routing !== ''}
            onChange={(on) => set({ routing: on ? Routing.autoExecution : '' })}
          />
        )}
      </div>
    </Disclosure>
  );
}
