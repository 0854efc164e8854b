import './support.css';
import { type ReactNode, useRef, useState } from 'react';
import type { Outcome } from '#shared/ipc/contract';
import { MOST_RAW_BYTES } from '#shared/ipc/support-calls';
import { describeProblem, isError } from '#shared/problem';
import { type Field, type FieldTable, isPadding, meaningOf } from '#shared/protocol/fields';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { counted } from '#shared/words';
import { call } from '../engine/call';
import { useSession } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { FrameView } from '../inspector/frame-view';
import { SelectField, TextField } from '../ui/fields';
import { Callout } from '../ui/notes';
import { Segmented } from '../ui/segmented';
import { toast } from '../ui/toasts';
import { FormDialog } from './form-dialog';

type Texts = Readonly<Record<string, string>>;

/** What was last composed for each session, since a tester sends one message many times with small changes. */
const drafts = new Map<string, { readonly type: string; readonly texts: Texts }>();

/** Text that is not of the field's kind is passed on as it is, so that the encoder says what is wrong with it. */
function typedValue({ kind }: Field, text: string): unknown {
  if (kind === 'integer') return /^-?\d+$/.test(text) ? Number(text) : text;
  if (kind === 'profile') return text.split(/[\s,]+/).filter(Boolean);
  try {
    return kind === 'group' ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function fieldsOf(table: FieldTable, texts: Texts): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(table).flatMap(([name, field]) => (texts[name] ? [[name, typedValue(field, texts[name])]] : [])),
  );
}

function placeholderOf(name: string, field: Field): string {
  if (name === 'MsgSeqNum') return 'The next';
  if (field.kind === 'group')
    return `[{${Object.keys(field.item)
      .map((item) => `"${item}": …`)
      .join(', ')}}]`;
  return Object.keys(field.codes ?? {}).join(' ');
}

/** Builds any message of the protocol from its table, or any bytes at all, and sends it unchecked. */
export function ComposerDialog({ session, protocolId }: { session: string; protocolId: ProtocolId }): ReactNode {
  const { messages, byId } = protocols[protocolId];
  const firstRequest = messages.find(({ from }) => from === 'client')?.id ?? '';
  const draftKey = `${protocolId} ${session}`;
  const [{ type, texts }, setDraft] = useState(drafts.get(draftKey) ?? { type: firstRequest, texts: {} });
  const [bytes, setBytes] = useState<string | null>(null);
  const table = byId.get(type)?.fields ?? {};
  const hex = bytes?.replace(/0x|\s/gi, '');
  const isHex = hex === undefined || (/^[\da-f]*$/i.test(hex) && hex.length <= 2 * MOST_RAW_BYTES);
  const message = hex ?? { type, fields: fieldsOf(table, texts) };
  const answer = useQuery('previewRaw', isHex ? { session, message } : null, useSession(session)?.lastOutSeq);
  // The last preview stays up while the next is on its way, but only a current one can be sent.
  const shown = useRef(answer);
  shown.current = answer ?? shown.current;
  const problems = shown.current?.problems ?? [];
  const error = isHex
    ? problems.filter(isError).map(describeProblem)[0]
    : `Give pairs of hex digits, up to ${counted(MOST_RAW_BYTES, 'byte')}`;

  const send = async (): Promise<Outcome> => {
    drafts.set(draftKey, { type, texts });
    const outcome = await call('sendRaw', { session, hex: answer?.hex ?? '' });
    if (outcome.problems.length === 0) toast(`Sent on ${session}`);
    return outcome;
  };
  const senders = { client: 'From a client', both: 'From either side', exchange: 'From the exchange' };
  return (
    <FormDialog
      title={`Raw message on ${session}`}
      action={shown.current?.hex ? `Send ${counted(shown.current.hex.length / 2, 'byte')}` : 'Send'}
      risky
      width={860}
      ready={Boolean(answer?.hex)}
      onSubmit={send}
    >
      <SelectField
        label="Message"
        disabled={bytes !== null}
        value={type}
        choices={messages.map(({ id, name, from }) => ({ value: id, label: `${id} ${name}`, group: senders[from] }))}
        onChange={(chosen) => setDraft({ type: chosen, texts })}
      />
      <div className="composer-mode">
        <Segmented
          label="Edit"
          value={bytes === null ? 'fields' : 'bytes'}
          choices={[
            { value: 'fields', label: 'Fields' },
            { value: 'bytes', label: 'Bytes' },
          ]}
          onChange={(mode) =>
            setBytes(mode === 'fields' ? null : (shown.current?.hex ?? '').replace(/..(?!$)/g, '$& '))
          }
        />
      </div>
      <div className="composer wide">
        {bytes === null ? (
          <div className="fields">
            {Object.entries(table)
              .filter(([, field]) => !isPadding(field))
              .map(([name, field]) => (
                <TextField
                  key={name}
                  label={name}
                  wide={field.kind === 'group' || field.kind === 'profile'}
                  placeholder={placeholderOf(name, field)}
                  title={meaningOf(field.codes, texts[name] ?? '')}
                  value={texts[name] ?? ''}
                  onChange={(text) => setDraft({ type, texts: { ...texts, [name]: text } })}
                />
              ))}
          </div>
        ) : (
          <textarea
            className="input hex-input"
            aria-label="Bytes to send"
            spellCheck={false}
            value={bytes}
            onChange={({ target }) => setBytes(target.value)}
          />
        )}
        <section className="panel inspector" aria-label="Preview">
          {error ? (
            <p role="alert" className="inspector-note tone-bad">
              {error}
            </p>
          ) : (
            <FrameView hex={shown.current?.hex ?? ''} fields={shown.current?.fields ?? []} breaches={problems} />
          )}
        </section>
      </div>
      <Callout tone="warning">
        It goes exactly as shown, past every rule and limit. The gateway may drop the line, which can cancel resting
        orders.
      </Callout>
    </FormDialog>
  );
}
