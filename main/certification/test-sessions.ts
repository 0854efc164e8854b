/** Which of a desk's sessions a walkthrough may be played on. */
import type { RunHead } from '#shared/certification/run';
import { UserError } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import type { Desk } from '../desk/desk';
import type { Session } from '../session/session';
import type { Bench } from './case-run';
import { onGateway } from './new-run';
import { refuseProduction } from './party';

/** `begun` is a run that is being resumed, whose report names one gateway and one login. */
export function sessionsFor(
  desk: Desk | undefined,
  { protocol, venue }: Pick<RunHead, 'protocol' | 'venue'>,
  names: RunHead['sessions'],
  begun?: RunHead,
): Pick<Bench, 'desk' | 'sessions'> {
  if (!desk) throw new UserError('This window is read-only');
  if (desk.books.desk.kill) throw new UserError('The kill switch is on. Release it first');
  const named = (name = ''): Session => {
    const session = desk.session(name);
    if (!session) throw new UserError(`There is no session ${name}`);
    const { settings } = session;
    const sharing = desk.sessions.filter((other) =>
      other.settings.addresses.some((each) => settings.addresses.includes(each)),
    );
    for (const each of [session, ...sharing]) refuseProduction(each.settings);
    if (settings.protocol !== protocol) throw new UserError(`${name} does not speak ${protocols[protocol].name}`);
    if (settings.protocol === 'ugw' && settings.venue !== venue)
      throw new UserError(`${name} is for the other options exchange`);
    return session;
  };
  const us = named(names.us);
  const contra = names.contra === undefined ? undefined : named(names.contra);
  if (contra === us) throw new UserError('Choose another session for the contra side, or none');
  const now = onGateway(us.settings);
  if (begun && (now.gateway !== begun.gateway || now.login !== begun.login || now.environment !== begun.environment))
    throw new UserError(
      `This run was on ${begun.gateway} as ${begun.login}, and ${names.us} has changed since. Start a new run`,
    );
  return { desk, sessions: { us, contra } };
}
