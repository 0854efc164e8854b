import './segmented.css';
import { type ReactNode, useId } from 'react';
import type { Choice } from './fields';
import type { Tone } from './tone';

interface SegmentedProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly (Choice<Value> & { readonly tone?: Tone })[];
  readonly onChange: (value: Value) => void;
}

/** Radio buttons as one bar. */
export function Segmented<Value extends string>({ label, value, choices, onChange }: SegmentedProps<Value>): ReactNode {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} className="segmented wide">
      {choices.map((choice) => (
        <label key={choice.value} data-chosen={choice.value === value ? (choice.tone ?? 'plain') : undefined}>
          <input type="radio" name={name} checked={choice.value === value} onChange={() => onChange(choice.value)} />
          {choice.label}
        </label>
      ))}
    </div>
  );
}
