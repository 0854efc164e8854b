import './inspector.css';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { DissectedField } from '#shared/ipc/rows';
import { describeProblem, type Problem } from '#shared/problem';
import { Callout } from '../ui/notes';
import { revealIn } from '../ui/reveal';
import { HexView } from './hex-view';

interface FrameViewProps {
  readonly hex: string;
  readonly fields: readonly DissectedField[];
  /** What breaks the specification. Each is listed above the fields, and marks its own. */
  readonly breaches?: readonly Problem[];
}

/** A frame's fields above its bytes. Pointing at either lights up the other, and a click or the arrow keys hold it. */
export function FrameView({ hex, fields, breaches = [] }: FrameViewProps): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  // Held by name, so that the same field stays lit from one message to the next.
  const [heldName, setHeldName] = useState<string>();
  const [pointed, setPointed] = useState<number | null>(null);
  const fieldAt = (at: number | null): DissectedField | undefined =>
    fields.find(({ offset, lengthBytes }) => at !== null && at >= offset && at < offset + lengthBytes);
  const held = fields.find(({ name }) => name === heldName);
  const lit = fieldAt(pointed) ?? held;

  useEffect(() => {
    const byPointerHere = pointed !== null && list.current?.matches(':hover');
    if (lit && !byPointerHere) revealIn(list.current, '[data-lit="true"]');
  }, [lit, pointed]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (step === 0) return;
    event.preventDefault();
    setPointed(null);
    setHeldName((fields[(held ? fields.indexOf(held) : -1) + step] ?? held)?.name);
  };

  return (
    <>
      {breaches.length > 0 && (
        <div className="breaches">
          <Callout tone="bad">
            {breaches.map((breach) => (
              <p key={describeProblem(breach)}>{describeProblem(breach)}</p>
            ))}
          </Callout>
        </div>
      )}
      {fields.length > 0 && (
        <div
          ref={list}
          className="field-list"
          role="listbox"
          aria-label="Fields"
          aria-activedescendant={held && `${id}-${held.offset}`}
          tabIndex={0}
          onKeyDown={onKeyDown}
          onPointerLeave={() => setPointed(null)}
        >
          {fields.map((field) => (
            <div
              key={field.offset}
              id={`${id}-${field.offset}`}
              role="option"
              tabIndex={-1}
              className="field-row"
              aria-selected={field === held}
              data-lit={field === lit}
              data-breach={field.suspect || breaches.some((breach) => breach.field === field.name)}
              title={`${field.name}: offset ${field.offset}, length ${field.lengthBytes}`}
              onPointerMove={() => setPointed(field.offset)}
              onPointerDown={() => setHeldName(field.name)}
            >
              <span>{field.name}</span>
              <span className="mono">{field.raw}</span>
              <span className={field.suspect ? 'tone-bad' : undefined}>{field.meaning}</span>
            </div>
          ))}
        </div>
      )}
      {hex && (
        <HexView hex={hex} lit={lit} onPoint={setPointed} onPick={(offset) => setHeldName(fieldAt(offset)?.name)} />
      )}
    </>
  );
}
