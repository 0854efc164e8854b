import type { ReactNode } from 'react';
import { useDesk } from '../engine/desk';
import { KillBanner } from '../kill-switch/kill-banner';
import { BreachBanner } from '../risk/breach-banner';
import { SessionBanner } from '../sessions/session-banner';
import { Callout } from '../ui/notes';

/** Conditions that last, and that the user must not miss in any workspace. */
export function Banners(): ReactNode {
  const { readOnly, storeFailure } = useDesk((desk) => desk.status);
  const lost = useDesk((desk) => desk.lost);
  const sessions = useDesk((desk) => desk.sessions);
  return (
    <div className="banners">
      {lost && (
        <Callout tone="bad">
          <b>The engine has stopped answering.</b> What you see is out of date, and nothing can be sent. Start
          Buttonwood again.
        </Callout>
      )}
      <KillBanner />
      {storeFailure && (
        <Callout tone="bad">
          <b>The journal is failing, so new orders are stopped.</b> {storeFailure}. Cancels still go out. Check the disk
          and its free space.
        </Callout>
      )}
      {readOnly && (
        <Callout tone="accent">
          <b>Read-only.</b> {readOnly}, so nothing can be sent from here.
        </Callout>
      )}
      <BreachBanner />
      {sessions.map((session) => (
        <SessionBanner key={session.settings.name} session={session} />
      ))}
    </div>
  );
}
