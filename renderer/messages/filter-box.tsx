import './messages.css';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { complete, type Suggestion } from '#shared/filter/complete';
import { parseFilter } from '#shared/filter/filter';
import { FilterError } from '#shared/filter/syntax';
import { revealIn } from '../ui/reveal';

const MOST_SUGGESTIONS = 60;

export function mistakeIn(filter: string): FilterError | undefined {
  try {
    parseFilter(filter);
    return undefined;
  } catch (error) {
    if (error instanceof FilterError) return error;
    throw error;
  }
}

/** An input for the filter language, which offers what can come next and underlines a mistake. */
export function FilterBox({ text, onChange }: { text: string; onChange: (text: string) => void }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const mirror = useRef<HTMLDivElement>(null);
  /** Where suggestions are being offered, while they are. */
  const [caret, setCaret] = useState<number | null>(null);
  const [active, setActive] = useState(-1);
  const mistake = useMemo(() => mistakeIn(text), [text]);
  const completion = useMemo(() => (caret === null ? undefined : complete(text, caret)), [text, caret]);
  const typed = completion && text.slice(completion.start, completion.end);
  const suggestions = (completion?.suggestions ?? []).filter((each) => each.text !== typed).slice(0, MOST_SUGGESTIONS);
  const offering = suggestions.length > 0;

  const offerAt = (at: number | null): void => {
    setCaret(at);
    setActive(-1);
  };
  const alignMirror = (): void => mirror.current?.scrollTo({ left: input.current?.scrollLeft });
  useLayoutEffect(() => {
    if (caret !== null) input.current?.setSelectionRange(caret, caret);
    alignMirror();
  });
  useEffect(() => {
    if (active >= 0) revealIn(document.getElementById(id), '[aria-selected="true"]');
  }, [id, active]);

  const accept = (suggestion: Suggestion): void => {
    if (!completion) return;
    const before = `${text.slice(0, completion.start)}${suggestion.text} `;
    onChange(before + text.slice(completion.end).trimStart());
    offerAt(before.length);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key } = event;
    const chosen = suggestions[key === 'Tab' && typed ? Math.max(active, 0) : active];
    if (key === 'ArrowDown' && !offering) offerAt(event.currentTarget.selectionStart);
    else if (key === 'ArrowDown') setActive((active + 1) % suggestions.length);
    else if (key === 'ArrowUp' && offering) setActive((active <= 0 ? suggestions.length : active) - 1);
    else if ((key === 'Enter' || (key === 'Tab' && !event.shiftKey)) && chosen) accept(chosen);
    else if (key === 'Enter' || (key === 'Escape' && offering)) offerAt(null);
    else if (key === 'Escape' && text) onChange('');
    else {
      offerAt(null);
      return;
    }
    event.preventDefault();
  };

  const shownMistake = offering ? undefined : mistake;
  return (
    <div className="filter-box">
      <input
        ref={input}
        className="input mono"
        role="combobox"
        aria-label="Filter messages"
        aria-autocomplete="list"
        aria-expanded={offering}
        aria-controls={offering ? id : undefined}
        aria-activedescendant={offering && active >= 0 ? `${id}-${active}` : undefined}
        aria-invalid={shownMistake !== undefined}
        aria-describedby={shownMistake && `${id}-mistake`}
        placeholder={'Filter, such as Symbol == "IBM" && Price > 200'}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          onChange(target.value);
          // Suggestions after a finished comparison would only hide its matches.
          const isFinished = target.value === '' || (/["})]$/.test(target.value) && !mistakeIn(target.value));
          offerAt(isFinished ? null : target.selectionStart);
        }}
        onKeyDown={onKeyDown}
        onPointerDown={() => offerAt(null)}
        onBlur={() => offerAt(null)}
        onScroll={alignMirror}
      />
      {shownMistake && (
        <>
          <div ref={mirror} className="filter-mirror mono" aria-hidden>
            {text.slice(0, shownMistake.start)}
            <mark>{text.slice(shownMistake.start, shownMistake.end) || ' '}</mark>
            {text.slice(shownMistake.end)}
          </div>
          <p id={`${id}-mistake`} role="alert" className="filter-mistake tone-bad">
            Column {shownMistake.start + 1}: {shownMistake.message}
          </p>
        </>
      )}
      {offering && (
        <div id={id} className="floating menu filter-suggestions" role="listbox" aria-label="Suggestions" tabIndex={-1}>
          {suggestions.map((suggestion, index) => (
            <div
              key={suggestion.text + suggestion.detail}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              className="menu-item"
              aria-selected={index === active}
              data-highlighted={index === active ? '' : undefined}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(suggestion);
              }}
            >
              <span className="mono">{suggestion.text}</span>
              <span className="tone-quiet">{suggestion.detail}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
