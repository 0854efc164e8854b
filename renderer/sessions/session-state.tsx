import './sessions.css';
import type { ReactNode } from 'react';
import type { SessionState } from '#shared/ipc/rows';
import { type Environment, environmentWords } from '#shared/settings/session-settings';
import { Pill } from '../ui/notes';
import type { Tone } from '../ui/tone';

export const stateTones: Readonly<Record<SessionState, Tone>> = {
  off: 'quiet',
  waiting: 'warning',
  connecting: 'warning',
  'logging-on': 'warning',
  recovering: 'warning',
  ready: 'good',
  stale: 'bad',
  halted: 'bad',
};

const environmentTones: Readonly<Record<Environment, Tone>> = {
  simulator: 'accent',
  uat: 'warning',
  production: 'bad',
};

export function StateDot({ state }: { state: SessionState }): ReactNode {
  return <span className={`state-dot tone-${stateTones[state]}`} />;
}

export function EnvironmentPill({ environment }: { environment: Environment }): ReactNode {
  return <Pill tone={environmentTones[environment]}>{environmentWords[environment]}</Pill>;
}
