import type { ReactNode } from 'react';
import { create } from 'zustand';
import { type Environment, environments, environmentWords } from '#shared/settings/session-settings';
import { useDesk } from '../engine/desk';
import { Button } from '../ui/button';

const useChosen = create<{ environment: Environment | null }>(() => ({ environment: null }));

/** Whose limits and positions are being edited: the user's choice, or else the most real one in use. */
export function useEnvironment(): Environment {
  const usual = useDesk(({ sessions }) =>
    environments.findLast((each) => sessions.some(({ settings }) => settings.environment === each)),
  );
  return useChosen((chosen) => chosen.environment) ?? usual ?? 'simulator';
}

export function EnvironmentButtons(): ReactNode {
  const current = useEnvironment();
  return environments.map((environment) => (
    <Button
      key={environment}
      look="quiet"
      aria-pressed={environment === current}
      onClick={() => useChosen.setState({ environment })}
    >
      {environmentWords[environment]}
    </Button>
  ));
}
