import type { SessionRow } from '#shared/ipc/rows';
import { dayAt } from '#shared/new-york-time';
import type { TicketContext } from '#shared/protocol/ugw/ticket';
import type { UgwSettings } from '#shared/settings/session-settings';
import { type CreditSign, parseUnderlyings } from '#shared/settings/ugw-readings';
import { useDesk } from '../engine/desk';

export type OptionSession = SessionRow & { readonly settings: UgwSettings };

export function isOptionSession(session: SessionRow): session is OptionSession {
  return session.settings.protocol === 'ugw';
}

export function optionSessionNamed(name: string): OptionSession | undefined {
  const session = useDesk.getState().sessions.find(({ settings }) => settings.name === name);
  return session && isOptionSession(session) ? session : undefined;
}

/** How a session writes a credit. An order whose session has gone is read the usual way. */
export function creditSignOf(name: string): CreditSign {
  return optionSessionNamed(name)?.settings.creditSign ?? 'negative';
}

export function useTicketContext({ settings, clockOffsetMs }: OptionSession): TicketContext & { today: string } {
  return {
    ...settings,
    underlyings: parseUnderlyings(settings.underlyings),
    today: useDesk(({ nowMs }) => dayAt(nowMs + clockOffsetMs)),
  };
}
