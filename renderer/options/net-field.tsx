import type { ReactNode } from 'react';
import type { Net } from '#shared/protocol/ugw/strategy';
import { choicesOf } from '../ui/fields';
import { Segmented } from '../ui/segmented';

interface NetFieldProps {
  readonly net: Net;
  /** Who pays and who receives. */
  readonly words: Readonly<Record<Net, string>>;
  readonly onChange: (net: Net) => void;
}

/** A net price is typed without a sign, and which way it goes is chosen in words. */
export function NetField({ net, words, onChange }: NetFieldProps): ReactNode {
  const choices = choicesOf({ debit: `Debit: ${words.debit}`, credit: `Credit: ${words.credit}` });
  return <Segmented label="Debit or credit" value={net} choices={choices} onChange={onChange} />;
}
