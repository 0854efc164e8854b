/** Adding, editing and removing the saved sessions of a running desk. */
import type { Outcome } from '#shared/ipc/contract';
import { refusal } from '#shared/problem';
import { problemsIn, sessionSettingsSchema } from '#shared/settings/session-settings';
import { sameButForDefaults } from '#shared/settings/ticket-defaults';
import { counted } from '#shared/words';
import { sameSource } from '../ledger/books';
import type { Session } from '../session/session';
import type { DataFolder } from './data-folder';
import type { Desk } from './desk';
import { clashOf, writeSettings } from './settings-file';

function openOrders({ ledger }: Session): number {
  return ledger.orders.open().length;
}

/** A session that was connected reconnects with its new settings, unless only its tickets' defaults are new. */
export function saveSession(desk: Desk, folder: DataFolder, input: unknown, old: Session | undefined): Outcome {
  const parsed = sessionSettingsSchema.safeParse(input);
  if (!parsed.success) return { problems: problemsIn(parsed.error) };
  const settings = parsed.data;
  const others = desk.sessions.filter((session) => session !== old).map((session) => session.settings);
  const clash = clashOf(settings, others);
  if (clash) return { problems: [refusal('bad-setting', clash.message, clash.field)] };
  if (old && !sameSource(old.settings, settings) && openOrders(old) > 0) {
    const field = (['login', 'protocol', 'environment'] as const).find((key) => old.settings[key] !== settings[key]);
    return {
      problems: [
        refusal(
          'orders-open',
          `cancel its ${counted(openOrders(old), 'open order')} first, or add another session`,
          field,
        ),
      ],
    };
  }

  const position = old ? desk.sessions.indexOf(old) : others.length;
  writeSettings(folder, { sessions: [...others.slice(0, position), settings, ...others.slice(position)] });
  if (old && sameButForDefaults(old.settings, settings)) {
    old.settings = settings;
    desk.sessionsChanged.emit();
    return { problems: [] };
  }
  const connect = old ? old.state !== 'off' : settings.connectAtStart;
  if (old) desk.removeSession(old, 'Its settings were changed');
  const session = desk.addSession(settings, position);
  if (connect) session.connect();
  return { problems: [] };
}

/** Its orders and messages stay in the journal. */
export function removeSession(desk: Desk, folder: DataFolder, session: Session): Outcome {
  if (session.state === 'ready' && openOrders(session) > 0) {
    return {
      problems: [
        refusal('orders-open', `Cancel its ${counted(openOrders(session), 'open order')} first, or disconnect it`),
      ],
    };
  }
  writeSettings(folder, {
    sessions: desk.sessions.filter((other) => other !== session).map(({ settings }) => settings),
  });
  desk.removeSession(session, 'The session was removed');
  return { problems: [] };
}
