import { randomBytes } from 'node:crypto';
import type { Run, RunHead } from '#shared/certification/run';
import type { SessionSettings } from '#shared/settings/session-settings';
import { parametersOf, type Target } from './parameters';
import { outlineOf, type Plan } from './plan';
import { REHEARSAL_FIRM } from './rehearsal';

export type Whereabouts = Pick<RunHead, 'kind' | 'environment' | 'gateway' | 'login' | 'firm' | 'sessions'>;

export const onSimulator: Whereabouts = {
  kind: 'rehearsal',
  environment: 'simulator',
  gateway: 'A private simulator for each case',
  login: 'One for each case',
  firm: REHEARSAL_FIRM,
  sessions: {},
};

export function onGateway(
  { environment, addresses, login, firms, name }: SessionSettings,
  contra?: SessionSettings,
): Whereabouts {
  const sessions = { us: name, contra: contra?.name };
  return { kind: 'gateway', environment, gateway: addresses.join(', '), login, firm: firms[0] ?? '', sessions };
}

export function newRun(
  target: Target,
  plans: readonly Plan[],
  where: Whereabouts,
  tester: string,
  startedMs: number,
): Run {
  const usual = [...parametersOf(target, plans)].map(([name, { value }]) => [name, value]);
  const stamp = new Date(startedMs).toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return {
    id: `${stamp}-${randomBytes(3).toString('hex')}`,
    startedMs,
    tester,
    protocol: target.protocol,
    venue: target.venue,
    ...where,
    parameters: { ...Object.fromEntries(usual), ...target.parameters },
    cases: plans.map((plan) => ({ ...outlineOf(plan), attempts: [] })),
  };
}
