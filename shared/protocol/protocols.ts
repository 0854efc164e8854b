import type { Protocol, ProtocolId } from './protocol';
import { ugw } from './ugw/ugw';
import { utp11 } from './utp/api-1.1';
import { utp14 } from './utp/api-1.4';

export const protocols: Readonly<Record<ProtocolId, Protocol>> = { 'utp-1.4': utp14, 'utp-1.1': utp11, ugw };
