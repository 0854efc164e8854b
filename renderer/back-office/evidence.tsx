/** One side's account of an order: its events in sequence, above the fields of the chosen one. */
import '../inspector/inspector.css';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { grouped } from '#shared/decimal';
import { recordTypeWords } from '#shared/firm-output/fields';
import type { FirmRecord } from '#shared/firm-output/record';
import { explainedFields, viewOf } from '#shared/firm-output/record-view';
import type { DissectedField, MessageDetail } from '#shared/ipc/rows';
import { formatTimeUs } from '#shared/new-york-time';
import { shortOrderId } from '#shared/orders/short-order-id';

export interface Event {
  readonly key: number;
  readonly time: string;
  readonly type: string;
  readonly summary: string;
  readonly where: string;
  readonly fields: () => readonly Pick<DissectedField, 'name' | 'raw' | 'meaning' | 'suspect'>[];
}

export function messageEvent({ row, fields }: MessageDetail): Event {
  return {
    key: row.id,
    time: formatTimeUs(row.timeUs),
    type: row.type,
    summary: row.summary,
    where: row.session,
    fields: () => fields,
  };
}

export function recordEvent(record: FirmRecord): Event {
  const { line, time, type, clOrdId, qty, price, detail } = viewOf(record);
  const figures = [qty && grouped(qty), price && `at ${grouped(price)}`].filter(Boolean).join(' ');
  return {
    key: line,
    time: time.slice(0, 12),
    type: `${type} ${recordTypeWords[type]}`,
    summary: [shortOrderId(clOrdId), figures, detail].filter(Boolean).join(' · '),
    where: `line ${grouped(line)}`,
    fields: () => explainedFields(record).flatMap(({ value, ...field }) => (value ? [{ ...field, raw: value }] : [])),
  };
}

/** Scrolls only the list, and not the panels around it. */
function reveal(list: HTMLElement | null, selector: string, always: boolean): void {
  const row = list?.querySelector<HTMLElement>(selector);
  if (!list || !row) return;
  const hidden =
    row.offsetTop < list.scrollTop || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight;
  if (always || hidden) list.scrollTop = row.offsetTop - (list.clientHeight - row.offsetHeight) / 2;
}

interface EvidenceProps {
  readonly title: string;
  readonly events: readonly Event[] | undefined;
  /** The events that are at issue. The last is chosen at first. */
  readonly cited: readonly number[];
  /** The fields at issue in them. */
  readonly lit?: readonly string[];
  readonly none: string;
}

export function Evidence({ title, events, cited, lit = [], none }: EvidenceProps): ReactNode {
  const id = useId();
  const [picked, setPicked] = useState<number>();
  const [list, fieldList] = [useRef<HTMLDivElement>(null), useRef<HTMLElement>(null)];
  const chosen =
    events?.find(({ key }) => key === picked) ?? events?.findLast(({ key }) => cited.includes(key)) ?? events?.at(-1);
  // biome-ignore lint/correctness/useExhaustiveDependencies: both lists are read from the page, once another event is chosen.
  useEffect(() => {
    reveal(list.current, '[aria-selected="true"]', false);
    reveal(fieldList.current, '[data-lit="true"]', true);
  }, [chosen?.key]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (step === 0 || !events || !chosen) return;
    event.preventDefault();
    setPicked((events[events.indexOf(chosen) + step] ?? chosen).key);
  };

  return (
    <section className="evidence" aria-label={title}>
      <h3>
        {title}
        {chosen && <span className="tone-quiet">{chosen.where}</span>}
      </h3>
      {events?.length === 0 && <p className="empty">{none}</p>}
      {chosen && (
        <div className="evidence-body">
          <div
            ref={list}
            className="event-list"
            role="listbox"
            aria-label={`${title}: events`}
            aria-activedescendant={`${id}-${chosen.key}`}
            tabIndex={0}
            onKeyDown={onKeyDown}
          >
            {events?.map(({ key, time, type, summary }) => (
              <div
                key={key}
                id={`${id}-${key}`}
                role="option"
                tabIndex={-1}
                aria-selected={key === chosen.key}
                title={summary}
                onPointerDown={() => setPicked(key)}
              >
                <span className="mono">{time}</span>
                <span>{type}</span>
                <span className="tone-quiet">{summary}</span>
              </div>
            ))}
          </div>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard. */}
          <section ref={fieldList} className="field-list" aria-label={`${title}: fields`} tabIndex={0}>
            {chosen.fields().map(({ name, raw, meaning, suspect }) => (
              <div key={name} className="field-row" data-lit={cited.includes(chosen.key) && lit.includes(name)}>
                <span title={name}>{name}</span>
                <span className="mono">{raw}</span>
                <span className={suspect ? 'tone-bad' : undefined}>{meaning}</span>
              </div>
            ))}
          </section>
        </div>
      )}
    </section>
  );
}
