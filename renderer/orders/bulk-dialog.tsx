import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import { describeProblem } from '#shared/problem';
import { counted } from '#shared/words';
import { call } from '../engine/call';
import { useDesk } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { chosenSession, SessionField } from '../tickets/ticket-session';
import { useSend } from '../tickets/use-send';
import { Button } from '../ui/button';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { SelectField } from '../ui/fields';
import { Callout, Pill } from '../ui/notes';
import { Segmented } from '../ui/segmented';
import { toast } from '../ui/toasts';
import { OrderList } from './order-list';

export function openBulkDialog(session = ''): void {
  openDialog(<BulkDialog firstSession={session} />);
}

/** Every bulk action of a session, with the orders that each would touch. */
function BulkDialog({ firstSession }: { firstSession: string }): ReactNode {
  const sessions = useDesk((desk) => desk.sessions);
  const [choice, setChoice] = useState({ session: firstSession, firm: '', action: '' });
  const [listing, setListing] = useState<'orderKeys' | 'sparedKeys'>('orderKeys');
  const session = chosenSession(sessions, choice.session);
  const { name = '', firms = [] } = session?.settings ?? {};
  const firm = firms.includes(choice.firm) ? choice.firm : (firms[0] ?? '');
  const actions = useQuery(
    'bulkActions',
    { session: name, firm },
    useDesk((desk) => Math.floor(desk.nowMs / 500)),
  );
  const action = actions?.find(({ id }) => id === choice.action) ?? actions?.[0];
  const sending = useSend([name, firm, action?.id]);
  const [busy, setBusy] = useState(false);

  const send = async (): Promise<void> => {
    if (!action) return;
    setBusy(true);
    const sent = await sending.send((token) => call('bulk', { session: name, firm, action: action.id, token }));
    setBusy(false);
    if (!sent) return;
    closeDialog();
    toast(`Sent on ${name}: ${action.name}`);
  };
  const footer = action && (
    <Button look="danger" disabled={busy} onClick={send}>
      {action.name}
      {action.firmWide && `, across ${firm}`}
    </Button>
  );

  return (
    <Dialog title="Bulk cancel" width={680} footer={footer}>
      <div className="fields">
        {session && (
          <SessionField
            sessions={sessions}
            session={session}
            onChange={(next) => setChoice({ session: next, firm: '', action: '' })}
          />
        )}
        <SelectField
          label="Firm"
          value={firm}
          choices={firms.map((value) => ({ value, label: value }))}
          onChange={(next) => setChoice({ ...choice, firm: next })}
        />
      </div>
      {actions?.length === 0 && (
        <Callout tone="accent">
          This protocol has no bulk cancel. Select the orders in the blotter and press Del.
        </Callout>
      )}
      {action && (
        <>
          <div className="bulk-choices" role="radiogroup" aria-label="Bulk action">
            {actions?.map(({ id, name: label, firmWide, orderKeys }) => (
              <label key={id} className="check">
                <input
                  type="radio"
                  name="bulk"
                  checked={id === action.id}
                  onChange={() => setChoice({ ...choice, action: id })}
                />
                {label}
                {firmWide && <Pill tone="warning">Whole firm</Pill>}
                <span className="spacer" />
                <span className="tone-quiet">
                  {orderKeys.length > 0 && `${counted(orderKeys.length, 'order')} · `}code {id}
                </span>
              </label>
            ))}
          </div>
          <Callout tone={action.firmWide ? 'warning' : 'accent'}>
            {action.detail}{' '}
            {action.firmWide
              ? `This also reaches every other connection of ${firm}, whose orders are not shown here.`
              : `It reaches ${name} only.`}
          </Callout>
          <Segmented
            label="Orders to list"
            value={listing}
            onChange={setListing}
            choices={[
              { value: 'orderKeys', label: `Cancels ${grouped(action.orderKeys.length)} of ours` },
              { value: 'sparedKeys', label: `Leaves ${grouped(action.sparedKeys.length)}` },
            ]}
          />
          <OrderList
            orderKeys={action[listing]}
            none={listing === 'orderKeys' ? 'It cancels none of our orders.' : 'It leaves none of our orders.'}
          />
        </>
      )}
      {sending.problems.map((problem) => (
        <Callout key={problem.code} tone="bad">
          {describeProblem(problem)}
        </Callout>
      ))}
    </Dialog>
  );
}
