import './ticket.css';
import { type FormEvent, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { grouped } from '#shared/decimal';
import { type OrderRow, type SessionRow, sessionStateWords } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { statusWords } from '#shared/orders/status';
import { isError, type Problem } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { call } from '../engine/call';
import { useDesk, useReadOnly } from '../engine/desk';
import { confirming } from '../limits/confirming';
import { followOrder } from '../shell/selection';
import { Button } from '../ui/button';
import { Callout } from '../ui/notes';
import type { Tone } from '../ui/tone';
import { type ProblemOf, placeProblems } from './placed-problems';
import { useSend } from './use-send';

interface TicketFormProps {
  readonly label: string;
  readonly session: SessionRow;
  readonly line: MessageLine;
  readonly problems: readonly Problem[];
  /** What the button will do as a new order, and in which colour. */
  readonly action: string;
  readonly tone: Tone;
  /** Figures above the button, such as the notional. */
  readonly figures?: Readonly<Record<string, string | undefined>>;
  /** The order that the ticket is amending, and how to go back to a new order. */
  readonly amending?: { readonly order: OrderRow; readonly leave: () => void };
  /** When this changes, focus goes to the input marked `data-autofocus`. */
  readonly focusKey?: number;
  /** Goes above the inputs, unless an order is being amended. */
  readonly before?: ReactNode;
  /** Goes under the button. */
  readonly after?: ReactNode;
  /** Lays out the inputs. A problem that none of them asks for is shown above the button. */
  readonly children: (problemOf: ProblemOf) => ReactNode;
}

/** Why the button would do nothing, whatever is in the ticket. */
export function obstacleOf(
  { settings, state, armed }: SessionRow,
  readOnly: boolean,
  amended: OrderRow | undefined,
): string | undefined {
  if (readOnly) return 'Read-only';
  if (amended && !amended.open) return `The order is ${statusWords[amended.status].toLowerCase()}`;
  if (state !== 'ready') return `${settings.name} is ${sessionStateWords[state].toLowerCase()}`;
  return settings.environment === 'production' && !armed ? `${settings.name} is not armed` : undefined;
}

/** What every ticket shares: problems beside their fields, a button that says what it will do, and one order for one press. */
export function TicketForm(props: TicketFormProps): ReactNode {
  const { session, line, amending, focusKey, figures = {} } = props;
  const action = amending ? `Amend to ${props.action.replace(/^./, (first) => first.toLowerCase())}` : props.action;
  const form = useRef<HTMLFormElement>(null);
  const [tried, setTried] = useState(false);
  const request = { session: session.settings.name, line, orderKey: amending?.order.key };
  const sending = useSend([request, session.state, session.armed]);
  const problems = [...props.problems, ...sending.problems.filter(isError)];
  const killed = useDesk(({ status }) => status.killed);
  const obstacle =
    obstacleOf(session, useReadOnly(), amending?.order) ?? (killed ? 'The kill switch is on' : undefined);

  const focus = (selector: string): void =>
    void setTimeout(() => form.current?.querySelector<HTMLElement>(selector)?.focus(), 30);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new `focusKey` should move the focus.
  useEffect(() => void (focusKey && focus('[data-autofocus]')), [focusKey]);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const wrong = props.problems.some(isError);
    setTried(wrong);
    if (wrong) return focus('[aria-invalid="true"]');
    const outcome = await sending.send((token) =>
      confirming(action, (confirmed) => call('submit', { ...request, token, confirmed })),
    );
    if (outcome?.orderKey) followOrder(outcome.orderKey);
    if (!outcome || !amending) return;
    amending.leave();
    // The ticket now holds another order, which a second Enter must not send.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  };

  const onKeyDown = (event: KeyboardEvent<HTMLFormElement>): void => {
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
    if (event.key === 'Escape') amending?.leave();
  };

  const { problemOf, unplaced } = placeProblems(problems, tried);
  const inputs = props.children(problemOf);

  return (
    <form ref={form} className="ticket" aria-label={props.label} noValidate onSubmit={submit} onKeyDown={onKeyDown}>
      {session.settings.environment === 'production' && (
        <p className="production-band">Production · {session.settings.name}</p>
      )}
      <div className="fields">
        {!amending && props.before}
        {amending && (
          <Callout
            tone="accent"
            actions={
              <Button shortcut="Esc" onClick={amending.leave}>
                Leave
              </Button>
            }
          >
            Amending order <b>{shortOrderId(amending.order.clOrdId)}</b>
            {amending.order.cumQty > 0 && (
              <div className="tone-quiet">{grouped(amending.order.cumQty)} filled so far</div>
            )}
          </Callout>
        )}
        {inputs}
      </div>
      <footer>
        {unplaced()}
        {Object.entries(figures).map(([name, value]) => (
          <p key={name} className="ticket-figure">
            <span className="tone-quiet">{name}</span>
            {value ?? '–'}
          </p>
        ))}
        <button
          type="submit"
          className="send"
          data-tone={props.tone}
          data-ready={!obstacle && !props.problems.some(isError)}
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          {obstacle ?? action}
        </button>
      </footer>
      {props.after && <div className="ticket-after">{props.after}</div>}
    </form>
  );
}
