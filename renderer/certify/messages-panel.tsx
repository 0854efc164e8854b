import { ArrowLeft, ArrowRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { RunMessage } from '#shared/certification/run';
import { formatTimeUs } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { useQuery } from '../engine/use-query';
import { FrameView } from '../inspector/frame-view';
import { Callout, Empty, Pill } from '../ui/notes';
import { shownAttempt, useCertify } from './store';

function MessageLine({ message }: { message: RunMessage }): ReactNode {
  const { id, timeUs, direction, party, type, summary } = message;
  const isChosen = useCertify(({ messageId }) => messageId === id);
  const line = useRef<HTMLButtonElement>(null);
  const Arrow = direction === 'out' ? ArrowRight : ArrowLeft;
  useEffect(() => {
    if (isChosen) line.current?.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    <button
      ref={line}
      type="button"
      className="message-line"
      aria-pressed={isChosen}
      title={summary}
      onClick={() => useCertify.setState({ messageId: id })}
    >
      <span className="mono tone-quiet">{formatTimeUs(timeUs)}</span>
      <span>
        {direction && (
          <Arrow
            className={direction === 'out' ? 'tone-accent' : 'tone-quiet'}
            role="img"
            aria-label={direction === 'out' ? 'Sent' : 'Received'}
          />
        )}
      </span>
      <span className="mono">{type}</span>
      <span className={direction ? undefined : 'tone-warning'}>
        {party === 'contra' && <Pill tone="plain">Contra</Pill>} {summary}
      </span>
    </button>
  );
}

function MessageLines({ messages }: { messages: readonly RunMessage[] }): ReactNode {
  return messages.map((message) => <MessageLine key={message.id} message={message} />);
}

export function CaseMessagesPanel(): ReactNode {
  const messages = useCertify((certify) => (certify.state.run ? shownAttempt(certify)?.messages : undefined));
  if (!messages?.length) return <Empty title="No messages yet" next="Play a case, and its traffic appears here." />;
  return (
    <section className="panel" aria-label="Messages of the case">
      <div className="scrolls">
        <MessageLines messages={messages} />
      </div>
    </section>
  );
}

export function FaultsPanel(): ReactNode {
  const { run, faults } = useCertify(({ state }) => state);
  if (run?.kind !== 'client')
    return <Empty title="No client is being checked" next="Choose “Check someone else’s client” in the plan." />;
  if (faults.length === 0)
    return <Empty title="Nothing wrong so far" next="A mistake appears here with the bytes that show it." />;
  return (
    <section className="panel" aria-label="Faults of the client">
      <div className="scrolls faults">
        {faults.map(({ summary, messages }) => (
          <div key={summary + messages[0]?.id}>
            <Callout tone="bad">{summary}</Callout>
            <MessageLines messages={messages} />
          </div>
        ))}
      </div>
    </section>
  );
}

export function FieldsPanel(): ReactNode {
  const certify = useCertify();
  const { state, messageId } = certify;
  const known = [...(shownAttempt(certify)?.messages ?? []), ...state.faults.flatMap(({ messages }) => messages)];
  const message = known.find(({ id }) => id === messageId);
  const protocol = state.run?.protocol;
  const fields = useQuery('certifyFields', protocol && message?.type ? { protocol, hex: message.hex } : null);
  if (!message || !protocol) return <Empty title="No message chosen" next="Choose one to see its fields and bytes." />;
  const { type, hex, summary } = message;
  return (
    <section className="panel inspector" aria-label="Fields of the message">
      <header className="fields-header">
        <h2>
          {type ? `${type} ${protocols[protocol].byId.get(type)?.name}` : hex ? 'Not a message' : 'The line closed'}
        </h2>
        {hex && <span className="tone-quiet">{hex.length / 2} bytes</span>}
      </header>
      {!type && <p className="inspector-note">{summary}</p>}
      <FrameView hex={hex} fields={fields ?? []} />
    </section>
  );
}
