/** What the option, strategy, cross and allocation tickets have in common. */
import { exactScale, fromScaled, toScaled } from '../../decimal';
import { type Problem, refusal } from '../../problem';
import type { OptionVenue } from '../../settings/ugw-readings';
import { type Typed, typedPrice, typedQuantity } from '../../typed-numbers';
import type { MessageLine, MessageSpec } from '../message';
import { isFastReplace } from './amendments';
import type { ComplexSymbol } from './complex-symbols';
import { Capacity, type OptionFields } from './order-fields';
import { onePerField, type RuleContext } from './rule';
import { type Series, type SeriesFields, seriesFields } from './series';
import { typedSeries } from './typed-series';

/** A session's settings serve as most of this. */
export interface TicketContext extends Omit<RuleContext, 'symbolNamed'> {
  readonly venue: OptionVenue;
  readonly gtcReplace?: 'original' | 'day';
  /** The complex symbols that the exchange has granted. */
  readonly symbols?: readonly ComplexSymbol[];
}

export interface TicketReading {
  /** The session adds the ids, and the firm if the ticket names none. */
  readonly line: MessageLine;
  readonly spec: MessageSpec;
  /** Each names the message field at fault: "Price", "Legs[1].Symbol", "Sides[0].Account". A series is "Symbol". */
  readonly problems: readonly Problem[];
  /** What sending will do: "Buy 10 MSFT 15 Jan 27 450 C at 12.40". */
  readonly action: string;
}

/** Whom an order, a side of a cross or a split is for. */
export interface PartyTicket {
  /** A CustomerOrFirm code. */
  readonly capacity: string;
  /** A LocalOrAway code, which counts only for a market maker. */
  readonly localOrAway: string;
  /** A market maker's MMID. */
  readonly senderSubId: string;
  readonly account: string;
  /** The clearing firm, for a CMTA. */
  readonly cmta: string;
  /** The give-up sub-account. */
  readonly giveUp: string;
  readonly optionalData: string;
}

export const blankParty: PartyTicket = {
  capacity: Capacity.customer,
  localOrAway: '1',
  senderSubId: '',
  account: '',
  cmta: '',
  giveUp: '',
  optionalData: '',
};

type WholePartyFields = Pick<
  OptionFields,
  'CustomerOrFirm' | 'LocalOrAway' | 'SenderSubID' | 'Account' | 'ClearingFirm' | 'ClearingAccount' | 'OptionalData'
>;

export function partyFields(party: PartyTicket): WholePartyFields {
  return {
    CustomerOrFirm: party.capacity,
    LocalOrAway: party.capacity === Capacity.marketMaker ? Number(party.localOrAway) : 0,
    SenderSubID: party.senderSubId.trim(),
    Account: party.account.trim(),
    ClearingFirm: party.cmta.trim().toUpperCase(),
    ClearingAccount: party.giveUp.trim().toUpperCase(),
    OptionalData: party.optionalData.trim(),
  };
}

export function partyOf(fields: WholePartyFields): PartyTicket {
  return {
    capacity: fields.CustomerOrFirm,
    localOrAway: String(fields.LocalOrAway || blankParty.localOrAway),
    senderSubId: fields.SenderSubID,
    account: fields.Account,
    cmta: fields.ClearingFirm,
    giveUp: fields.ClearingAccount,
    optionalData: fields.OptionalData,
  };
}

/** One scale serves all of a message's prices: the smallest that holds each exactly. */
export function scaleFor(...prices: string[]): { PriceScale: string; scaled: (price: string) => string } {
  const scale = Math.max(...prices.map(exactScale));
  return { PriceScale: String(Math.min(scale, 4)), scaled: (price) => fromScaled(toScaled(price, scale), scale) };
}

const nullSeries: SeriesFields = { Symbol: '', StrikeDate: '', StrikePrice: '0', PutCall: 0 };

export function fieldsOfSeries(series: Series | undefined): SeriesFields {
  return series ? seriesFields(series) : nullSeries;
}

/** Reads a ticket's typed text, and keeps each mistake under its field. */
export class TicketReader {
  private readonly mistakes: Problem[] = [];

  mistake(field: string, message: string): void {
    this.mistakes.push(refusal('bad-value', message, field));
  }

  take<Value>(field: string, typed: Typed<Value>): Value | undefined {
    if ('value' in typed) return typed.value;
    this.mistake(field, typed.error);
    return undefined;
  }

  quantity(field: string, typed: string): number {
    return this.take(field, typedQuantity(typed)) ?? 0;
  }

  price(field: string, typed: string): string {
    return this.take(field, typedPrice(typed)) ?? '0';
  }

  series(field: string, typed: string): Series | undefined {
    return this.take(field, typedSeries(typed));
  }

  /** `after` is the order as this replace would leave it. What was typed and is not there would be lost without a word. */
  mustCarry<Fields>(variant: string, names: readonly (keyof Fields & string)[], typed: Fields, after: Fields): void {
    const reason = isFastReplace(variant)
      ? 'a fast replace changes only the quantity and the price'
      : 'a replace cannot change this; cancel and send a new order';
    for (const name of names) if (typed[name] !== after[name]) this.mistake(name, reason);
  }

  /** A ticket has one box for a series, so whatever is wrong with its date or strike is filed under its symbol. */
  problemsWith(violations: readonly Problem[]): Problem[] {
    const filed = violations.map((problem) => ({
      ...problem,
      field: problem.field?.replace(/(StrikeDate|StrikePrice|PutCall|SecurityType)$/, 'Symbol'),
    }));
    return onePerField([...this.mistakes, ...filed]);
  }
}
