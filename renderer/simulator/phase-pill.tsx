import type { ReactNode } from 'react';
import { type Phase, phaseWords } from '#shared/simulator/views';
import { Pill } from '../ui/notes';
import type { Tone } from '../ui/tone';

const tones: Readonly<Record<Phase, Tone>> = {
  closed: 'quiet',
  'pre-open': 'accent',
  early: 'accent',
  open: 'good',
  halted: 'bad',
  recovering: 'warning',
};

export function PhasePill({ phase }: { phase: Phase }): ReactNode {
  return <Pill tone={tones[phase]}>{phaseWords[phase]}</Pill>;
}
