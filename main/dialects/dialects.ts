/** The only place that knows which dialects there are. */
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import type { SessionSettings } from '#shared/settings/session-settings';
import type { Composer, Dialect } from './dialect';
import { UgwComposer } from './ugw/ugw-composer';
import { ugwDialect } from './ugw/ugw-dialect';
import { UtpComposer } from './utp/utp-composer';
import { utpDialect } from './utp/utp-dialect';

export const dialects: Readonly<Record<ProtocolId, Dialect>> = {
  'utp-1.4': utpDialect(protocols['utp-1.4']),
  'utp-1.1': utpDialect(protocols['utp-1.1']),
  ugw: ugwDialect,
};

export function composerFor(settings: SessionSettings): Composer {
  if (settings.protocol === 'ugw') return new UgwComposer(settings);
  return new UtpComposer(protocols[settings.protocol], settings);
}
