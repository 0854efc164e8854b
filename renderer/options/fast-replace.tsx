import type { ReactNode } from 'react';
import { isFastReplace } from '#shared/protocol/ugw/amendments';
import { Checkbox } from '../ui/fields';

interface FastChoice {
  readonly variant: string;
  readonly suppressAck: boolean;
}

interface FastReplaceProps {
  /** The message that does it for this kind of order. */
  readonly variant: string;
  readonly choice: FastChoice;
  readonly onChange: (choice: FastChoice) => void;
}

/** Each amendment starts as a standard replace, so a fast one is always the trader's own choice. */
export function FastReplace({ variant, choice, onChange }: FastReplaceProps): ReactNode {
  const fast = isFastReplace(choice.variant);
  return (
    <>
      <Checkbox
        label="Fast replace"
        checked={fast}
        onChange={(on) => onChange({ variant: on ? variant : '', suppressAck: false })}
      />
      {fast && (
        <>
          <p className="field-note tone-quiet">
            Changes only the quantity and the price. The order keeps its id, and takes one such change at a time.
          </p>
          <Checkbox
            label="Skip the pending acknowledgement"
            checked={choice.suppressAck}
            onChange={(suppressAck) => onChange({ variant, suppressAck })}
          />
        </>
      )}
    </>
  );
}
