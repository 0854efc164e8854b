import type { DraftOf, MessageOf } from '../message';
import { defineProtocol } from '../protocol';
import { amendmentMessages } from './amendment-messages';
import { crossMessages } from './cross-messages';
import { orderMessages } from './order-messages';
import { replyMessages } from './reply-messages';
import { reportMessages } from './report-messages';
import { riskMessages } from './risk-messages';
import { sessionMessages } from './session-messages';
import { symbolMessages } from './symbol-messages';

const messages = [
  ...sessionMessages,
  ...orderMessages,
  ...amendmentMessages,
  ...crossMessages,
  ...symbolMessages,
  ...replyMessages,
  ...reportMessages,
  ...riskMessages,
] as const;

/** A type code is the message's letter, then its variant. Every frame ends with a line feed. */
export const ugw = defineProtocol({ id: 'ugw', name: 'UGW 6.5', messages, terminator: 0x0a });

export type UgwMessage = MessageOf<(typeof messages)[number]>;
export type UgwDraft = DraftOf<(typeof messages)[number]>;
export type UgwFields<Type extends UgwMessage['type']> = Extract<UgwMessage, { type: Type }>['fields'];
