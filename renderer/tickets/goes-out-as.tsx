import type { ReactNode } from 'react';
import type { MessageLine, MessageSpec } from '#shared/protocol/message';
import { SelectField } from '../ui/fields';
import { Disclosure, Facts } from '../ui/notes';

interface GoesOutAsProps {
  readonly line: MessageLine;
  readonly spec: MessageSpec;
  readonly variants: readonly MessageSpec[];
  /** A message id, or "" for the smallest that fits. */
  readonly chosen: string;
  readonly onChoose: (id: string) => void;
}

/** The message that a ticket will send, and the choice of its variant. */
export function GoesOutAs({ line, spec, variants, chosen, onChoose }: GoesOutAsProps): ReactNode {
  const choices = [
    { value: '', label: 'The smallest that fits' },
    ...variants.map(({ id, lengthBytes }) => ({ value: id, label: `${id}, ${lengthBytes} bytes` })),
  ];
  const shown = Object.entries(line.fields).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : value,
  ]);
  return (
    <Disclosure summary={`Goes out as ${spec.id}, ${spec.lengthBytes} bytes`}>
      {variants.length > 1 && (
        <SelectField label="Message variant" value={chosen} choices={choices} onChange={onChoose} />
      )}
      <Facts facts={Object.fromEntries(shown)} />
    </Disclosure>
  );
}
