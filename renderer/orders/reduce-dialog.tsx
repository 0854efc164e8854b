import { type FormEvent, type ReactNode, useId, useState } from 'react';
import { grouped } from '#shared/decimal';
import { shortOrderId } from '#shared/orders/short-order-id';
import { instrumentOf } from '#shared/orders/terms';
import { refusal } from '#shared/problem';
import { typedQuantity } from '#shared/typed-numbers';
import { call } from '../engine/call';
import { useOrder } from '../engine/desk';
import { useSend } from '../tickets/use-send';
import { Button } from '../ui/button';
import { closeDialog, Dialog } from '../ui/dialog';
import { TextField } from '../ui/fields';

export function ReduceDialog({ orderKey }: { orderKey: string }): ReactNode {
  const order = useOrder(orderKey);
  const formId = useId();
  const [text, setText] = useState('');
  const typed = typedQuantity(text);
  const byQty = 'value' in typed ? typed.value : 0;
  const leavesQty = order?.leavesQty ?? 0;
  const [sent, setSent] = useState(false);
  const sending = useSend(byQty);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (byQty === 0 || sent) return;
    setSent(true);
    if (await sending.send((token) => call('reduce', { orderKey, byQty, token }))) closeDialog();
    else setSent(false);
  };
  const button = (
    <Button look="primary" type="submit" form={formId} disabled={byQty === 0}>
      {byQty > 0 && byQty < leavesQty ? `Leave ${grouped(leavesQty - byQty)} working` : 'Reduce'}
    </Button>
  );
  return (
    <Dialog title={`Reduce ${shortOrderId(order?.clOrdId ?? '')}`} width={360} footer={button}>
      <p>
        {grouped(leavesQty)} {instrumentOf(order ?? {})} are working. A reduced order keeps its place in the queue.
      </p>
      <form id={formId} className="fields" onSubmit={submit}>
        <TextField
          label="Reduce by"
          kind="number"
          value={text}
          onChange={setText}
          problem={'error' in typed ? refusal('bad-value', typed.error) : sending.problems[0]}
          data-autofocus
        />
      </form>
    </Dialog>
  );
}
