import { type ReactNode, useId, useState } from 'react';
import { shortOrderId } from '#shared/orders/short-order-id';
import { type Field, meaningOf } from '#shared/protocol/fields';
import { protocols } from '#shared/protocol/protocols';
import { draftOf, gatewayMessages, readDraft, typedFields } from '#shared/simulator/message-draft';
import { SelectField } from '../ui/fields';
import { ControlDialog } from './control-dialog';
import { useSimulator } from './store';

const NO_ORDER = '';

function meaning({ kind, codes, explain }: Field, text: string): string | undefined {
  if (text !== '') return meaningOf(codes, text) ?? explain?.(text);
  return kind === 'profile' ? 'Message ids, such as 2.1 X.1' : kind === 'group' ? 'A JSON list of items' : undefined;
}

interface FieldRowProps {
  readonly name: string;
  readonly field: Field;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

function FieldRow({ name, field, text, onChange }: FieldRowProps): ReactNode {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{name}</label>
      <input
        id={id}
        className="input mono"
        list={field.codes && `${id}-codes`}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      <span className="tone-quiet">{meaning(field, text)}</span>
      {field.codes && (
        <datalist id={`${id}-codes`}>
          {Object.entries(field.codes).map(([code, words]) => (
            <option key={code} value={code} label={words} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** Any message of the gateway's, field by field. */
export function SendDialog({ login, orderId }: { login: string; orderId?: string }): ReactNode {
  // The orders and the time stand still while the form is open.
  const [{ protocol, snapshot }] = useState(useSimulator.getState);
  const specs = gatewayMessages(protocols[protocol]);
  const orders = snapshot?.orders.filter((order) => order.login === login).reverse() ?? [];
  const [about, setAbout] = useState(orderId ?? orders[0]?.id ?? NO_ORDER);
  const [type, setType] = useState('1.1');
  const [edits, setEdits] = useState<Readonly<Record<string, string>>>({});
  const spec = specs.find(({ id }) => id === type);
  if (!spec) return null;

  const order = orders.find(({ id }) => id === about);
  const texts = { ...draftOf(spec, { login, order, nowMs: snapshot?.clock.nowMs ?? 0 }), ...edits };
  const afresh = (choose: (value: string) => void) => (value: string) => {
    choose(value);
    setEdits({});
  };
  const orderChoices = orders.map(({ id, clOrdId, instrument }) => ({
    value: id,
    label: `${shortOrderId(clOrdId)}, ${instrument}`,
  }));
  return (
    <ControlDialog
      title={`Send a message to ${login}`}
      width={620}
      action={`Send ${spec.id} ${spec.name}`}
      done={`Sent ${spec.id} ${spec.name} to ${login}`}
      read={() => ({ kind: 'send', login, type, fields: readDraft(spec, texts) })}
    >
      <SelectField
        label="Message"
        value={type}
        choices={specs.map(({ id, name }) => ({ value: id, label: `${id} ${name}` }))}
        onChange={afresh(setType)}
        data-autofocus
      />
      <SelectField
        label="Filled in for"
        value={about}
        choices={[...orderChoices, { value: NO_ORDER, label: 'No order' }]}
        onChange={afresh(setAbout)}
      />
      <p className="wide tone-quiet">It goes as written, with the next sequence number. The books do not change.</p>
      <div className="wide message-fields">
        {typedFields(spec).map(([name, field]) => (
          <FieldRow
            key={name}
            {...{ name, field }}
            text={texts[name] ?? ''}
            onChange={(text) => setEdits({ ...edits, [name]: text })}
          />
        ))}
      </div>
    </ControlDialog>
  );
}
