import type { ProtocolId } from '#shared/protocol/protocol';
import { venues } from '#shared/protocol/ugw/order-fields';
import { monthlyExpiries } from '#shared/protocol/ugw/series';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import type { Case, Parameter } from './case';

/** What a run is for. */
export interface Target {
  readonly protocol: ProtocolId;
  /** Without one, each options case goes to the first exchange that it applies to. */
  readonly venue: OptionVenue | null;
  readonly day: string;
  /** The tester's own values. */
  readonly parameters: Readonly<Record<string, string>>;
}

/** The values that a tester may change: those that every case has, then those that case files declare. */
export function parametersOf({ protocol, day }: Target, cases: readonly Case[]): Map<string, Parameter> {
  const [, expiry = '', laterExpiry = ''] = monthlyExpiries(day, 3).map((date) => date.replaceAll('-', ''));
  const account = { value: 'CERT', about: 'The account on every order' };
  const builtIn: Record<string, Parameter> =
    protocol === 'ugw'
      ? {
          symbol: { value: 'ZVZZT', about: 'An option root in which nobody else trades' },
          expiry: { value: expiry, about: 'An expiry, as YYYYMMDD' },
          laterExpiry: { value: laterExpiry, about: 'A later expiry, as YYYYMMDD' },
          strike: { value: '50', about: 'A strike; those 5 and 10 above it must exist too' },
          price: { value: '2.00', about: 'A fair price for the call at that strike' },
          account,
        }
      : {
          symbol: { value: 'ZVZZT', about: 'A symbol in which nobody else trades' },
          price: { value: '20.00', about: 'A fair price for it' },
          account,
        };
  return new Map([...Object.entries(builtIn), ...cases.flatMap(({ parameters }) => Object.entries(parameters))]);
}

/** What the session decides, and no tester can change. */
export function factsOf(day: string, venue: OptionVenue, login: string, firm: string): Record<string, string> {
  return { today: day.replaceAll('-', ''), destination: String(venues[venue].destination), login, firm };
}
