/** Small pieces that say something and take no input. */
import './notes.css';
import { CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Tone } from './tone';

export function Pill({ tone, title, children }: { tone: Tone; title?: string; children: ReactNode }): ReactNode {
  return (
    <span className={`pill tone-${tone}`} title={title}>
      {children}
    </span>
  );
}

export function Callout({
  tone,
  actions,
  children,
}: {
  tone: Tone;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const alarming = tone === 'bad' || tone === 'warning';
  const Icon = alarming ? TriangleAlert : tone === 'good' ? CircleCheck : Info;
  return (
    <div className={`callout wide tone-${tone}`} role={alarming ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div>{children}</div>
      {actions}
    </div>
  );
}

/** What a panel shows when it has nothing: `next` says what to do about it. */
export function Empty({ title, next, children }: { title: string; next: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      <span>{next}</span>
      {children}
    </div>
  );
}

/** `open` forces it open, as when a field inside has a problem. */
export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  const force = (details: HTMLDetailsElement | null): void => {
    if (details && open) details.open = true;
  };
  return (
    <details className="disclosure wide" ref={force}>
      <summary>{summary}</summary>
      {children}
    </details>
  );
}

/** Names and values. One with an empty value is left out. */
export function Facts({ facts }: { facts: Readonly<Record<string, ReactNode>> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value !== '' && value != null && value !== false)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
