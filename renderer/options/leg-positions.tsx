import { type ReactNode, useState } from 'react';
import { openOrClose } from '#shared/protocol/ugw/codes';
import type { LegTicket } from '#shared/protocol/ugw/leg-ticket';
import { choicesOf, SelectField } from '../ui/fields';

export const positions = choicesOf(openOrClose);

const BY_LEG = 'by-leg';

interface LegPositionsProps {
  readonly legs: readonly LegTicket[];
  readonly 'aria-label'?: string;
  readonly onChange: (legs: readonly LegTicket[]) => void;
}

/** Open or close: one choice for the whole strategy, or one for each leg, as a roll needs. */
export function LegPositions({ legs, onChange, ...named }: LegPositionsProps): ReactNode {
  const [asked, setAsked] = useState(false);
  const first = legs[0]?.openClose ?? '';
  const byLeg = asked || legs.some((leg) => leg.openClose !== first);
  const choose = (choice: string): void => {
    setAsked(choice === BY_LEG);
    if (choice !== BY_LEG) onChange(legs.map((leg) => ({ ...leg, openClose: choice })));
  };
  return (
    <>
      <SelectField
        {...named}
        label="Position"
        value={byLeg ? BY_LEG : first}
        choices={[...positions, { value: BY_LEG, label: 'Leg by leg' }]}
        onChange={choose}
      />
      {byLeg &&
        legs.map((leg, index) => (
          <SelectField
            // biome-ignore lint/suspicious/noArrayIndexKey: a leg is known only by its place.
            key={index}
            label={`Leg ${index + 1} position`}
            value={leg.openClose}
            choices={positions}
            onChange={(openClose) => onChange(legs.map((each, at) => (at === index ? { ...leg, openClose } : each)))}
          />
        ))}
    </>
  );
}
