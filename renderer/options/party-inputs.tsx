import { Children, type ReactNode } from 'react';
import type { SplitTicket } from '#shared/protocol/ugw/allocation-ticket';
import { capacities, localOrAway } from '#shared/protocol/ugw/codes';
import { Capacity } from '#shared/protocol/ugw/order-fields';
import type { PartyTicket } from '#shared/protocol/ugw/ticket';
import type { Bind } from '../tickets/binder';
import { choicesOf, SelectField, TextField } from '../ui/fields';

type Clearing = Omit<SplitTicket, 'quantity' | 'openClose'>;
type Inputs<Name extends string> = Readonly<Record<Name, ReactNode>>;

/** The inputs that every party has, by name, so that each ticket can lay them out its own way. */
export function clearingInputs(
  party: Clearing,
  bind: Bind<keyof Clearing>,
  disabled = false,
): Inputs<keyof Clearing> & { readonly faulty: boolean } {
  const isMarketMaker = party.capacity === Capacity.marketMaker;
  const senderSubId = bind('senderSubId', isMarketMaker ? 'MMID' : 'Sender sub id', 'SenderSubID');
  const cmta = bind('cmta', 'CMTA', 'ClearingFirm');
  const optionalData = bind('optionalData', 'Optional data', 'OptionalData');
  return {
    capacity: (
      <SelectField
        {...bind('capacity', 'Capacity', 'CustomerOrFirm')}
        choices={choicesOf(capacities)}
        disabled={disabled}
      />
    ),
    localOrAway: isMarketMaker && (
      <SelectField
        {...bind('localOrAway', 'Local or away', 'LocalOrAway')}
        choices={choicesOf(localOrAway)}
        disabled={disabled}
      />
    ),
    senderSubId: <TextField {...senderSubId} placeholder={isMarketMaker ? 'MMID' : undefined} disabled={disabled} />,
    cmta: <TextField {...cmta} kind="capitals" disabled={disabled} />,
    optionalData: <TextField {...optionalData} disabled={disabled} />,
    faulty: [cmta, optionalData, ...(isMarketMaker ? [] : [senderSubId])].some(({ problem }) => problem),
  };
}

export interface PartyInputs {
  /** The capacity, then a market maker's identity. Each list has the same places for every party. */
  readonly identity: readonly ReactNode[];
  readonly details: readonly ReactNode[];
  /** Whether one of the details has a problem, and so has to be in view. */
  readonly faulty: boolean;
  /** The details that are set, in words, so that none rides along unseen. */
  readonly inUse: readonly string[];
}

/** A replace can change none of these but, on some messages, the account. */
export function partyInputs(party: PartyTicket, bind: Bind<keyof PartyTicket>, amending = false): PartyInputs {
  const {
    capacity,
    localOrAway: local,
    senderSubId,
    cmta,
    optionalData,
    faulty,
  } = clearingInputs(party, bind, amending);
  const account = bind('account', 'Account', 'Account');
  const giveUp = bind('giveUp', 'Give-up', 'ClearingAccount');
  return {
    identity: [capacity, local, local && senderSubId],
    details: [
      <TextField key="account" {...account} />,
      cmta,
      <TextField key="give-up" {...giveUp} kind="capitals" disabled={amending} />,
      optionalData,
      !local && senderSubId,
    ],
    faulty: faulty || !!account.problem || !!giveUp.problem,
    inUse: [
      party.account && `Account ${party.account}`,
      party.cmta && `CMTA ${party.cmta.toUpperCase()}`,
      party.giveUp && `Give-up ${party.giveUp.toUpperCase()}`,
      party.optionalData,
      local ? '' : party.senderSubId,
    ].filter(Boolean),
  };
}

/** Gives each input of such a list a key by its place. */
export function inTurn(inputs: readonly ReactNode[]): ReactNode {
  return Children.toArray(inputs);
}
