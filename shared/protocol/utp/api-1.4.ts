import type { DraftOf, MessageOf } from '../message';
import { defineProtocol } from '../protocol';
import { replyMessages } from './reply-messages';
import { requestMessages } from './request-messages';
import { sessionMessages } from './session-messages';

const messages = [...sessionMessages, ...requestMessages, ...replyMessages] as const;

export const utp14 = defineProtocol({ id: 'utp-1.4', name: 'UTPDirect 1.4', messages });

/** A decoded message of either API. In API 1.1 the two fields that were still filler are absent. */
export type UtpMessage = MessageOf<(typeof messages)[number]>;
export type UtpDraft = DraftOf<(typeof messages)[number]>;
export type UtpFields<Type extends UtpMessage['type']> = Extract<UtpMessage, { type: Type }>['fields'];
export type UtpVersion = 'utp-1.4' | 'utp-1.1';
