import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SplitTicket } from '#shared/protocol/ugw/allocation-ticket';
import { positions } from '../options/leg-positions';
import { clearingInputs } from '../options/party-inputs';
import { binder } from '../tickets/binder';
import type { ProblemOf } from '../tickets/placed-problems';
import { IconButton } from '../ui/button';
import { SelectField, TextField } from '../ui/fields';

/** One row of inputs for each split. Only the first shows its labels. */
export function splitRows(
  splits: readonly SplitTicket[],
  onChange: (splits: readonly SplitTicket[]) => void,
  problemOf: ProblemOf,
): ReactNode {
  return splits.map((split, index) => {
    const name = `Split ${index + 1}`;
    const set = (next: SplitTicket): void => onChange(splits.map((each, at) => (at === index ? next : each)));
    const bind = binder(split, set, problemOf, { name, path: `Allocs[${index}].` });
    const clearing = clearingInputs(split, bind);
    return (
      <div key={name} className="split">
        <TextField {...bind('quantity', 'Contracts', 'AllocQty')} kind="number" autoFocus={index > 0} data-autofocus />
        <SelectField {...bind('openClose', 'Position', 'OpenClose')} choices={positions} />
        {clearing.capacity}
        {clearing.cmta}
        {clearing.senderSubId}
        {clearing.optionalData}
        <IconButton
          icon={X}
          label={`Remove ${name.toLowerCase()}`}
          disabled={splits.length === 1}
          onClick={() => onChange(splits.filter((_, at) => at !== index))}
        />
        {clearing.localOrAway}
      </div>
    );
  });
}
