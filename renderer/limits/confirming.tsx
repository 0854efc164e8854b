import type { Outcome } from '#shared/ipc/contract';
import { NEEDS_CONFIRMATION } from '#shared/limits/limits';
import { refusal } from '#shared/problem';
import { confirm } from '../ui/dialog';
import { Callout } from '../ui/notes';

/** Sends a request and, if a limit only warns of it, asks the user and sends it again. `action` says what it does. */
export async function confirming(action: string, send: (confirmed: boolean) => Promise<Outcome>): Promise<Outcome> {
  const outcome = await send(false);
  if (!outcome.problems.some(({ code }) => code === NEEDS_CONFIRMATION)) return outcome;
  const warnings = outcome.problems.filter(({ severity }) => severity === 'warning');
  const body = warnings.map(({ message }) => (
    <Callout key={message} tone="warning">
      {message}
    </Callout>
  ));
  if (await confirm({ title: `${action}?`, body, action: 'Send anyway' })) return send(true);
  return { problems: [refusal(NEEDS_CONFIRMATION, 'Not sent')] };
}
