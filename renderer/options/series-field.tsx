import './options.css';
import { ListFilter } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { expiryWords, monthlyExpiries, rightLetter, type Underlyings } from '#shared/protocol/ugw/series';
import type { SeriesParts } from '#shared/protocol/ugw/typed-series';
import type { Binding } from '../tickets/binder';
import { IconButton } from '../ui/button';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { SERIES_EXAMPLE, seriesIn, seriesMeaning, tidied } from './series-text';
import { useTyping } from './use-typing';

const EXPIRIES_OFFERED = 12;
const rights = choicesOf({ call: 'Call', put: 'Put' });

interface SeriesFieldProps extends Omit<Binding, 'aria-label'> {
  readonly context: { readonly today: string; readonly underlyings?: Underlyings };
  readonly disabled?: boolean;
}

/** A series, typed whole or picked by field. The text is the only value: the picker just writes it. */
export function SeriesField({ context, problem, ...input }: SeriesFieldProps): ReactNode {
  const [picking, setPicking] = useState(false);
  const { typing, onKeyDown } = useTyping();
  const series = seriesIn(input.value);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only listens to the keys of the inputs inside.
    <div className="fields wide series-field" onKeyDown={onKeyDown}>
      <TextField
        {...input}
        wide
        data-instrument
        placeholder={SERIES_EXAMPLE}
        problem={typing && !series ? undefined : problem}
        hint={series ? seriesMeaning(series, context.today, context.underlyings) : 'Type it, or paste an OSI symbol.'}
        onBlur={() => tidied(input.value) !== input.value && input.onChange(tidied(input.value))}
      />
      {!input.disabled && (
        <IconButton
          icon={ListFilter}
          label="Pick by field"
          aria-pressed={picking}
          onClick={() => setPicking(!picking)}
        />
      )}
      {picking && !input.disabled && (
        <SeriesPicker text={input.value} today={context.today} onChange={input.onChange} />
      )}
    </div>
  );
}

function partsOf(text: string): SeriesParts {
  const series = seriesIn(text);
  return series
    ? { ...series, expiry: expiryWords(series.expiry) }
    : { root: '', expiry: '', strike: '', right: 'call' };
}

function SeriesPicker(props: { text: string; today: string; onChange: (text: string) => void }): ReactNode {
  const listId = useId();
  const [picked, setPicked] = useState({ text: props.text, parts: partsOf(props.text) });
  const parts = picked.text === props.text ? picked.parts : partsOf(props.text);
  const pick = (change: Partial<SeriesParts>): void => {
    const next = { ...parts, ...change };
    const text = tidied([next.root, next.expiry, next.strike, rightLetter(next.right)].filter(Boolean).join(' '));
    setPicked({ text, parts: next });
    props.onChange(text);
  };
  return (
    <div className="fields wide series-picker">
      <TextField label="Root" kind="capitals" value={parts.root} onChange={(root) => pick({ root })} autoFocus />
      <TextField label="Expiry" list={listId} value={parts.expiry} onChange={(expiry) => pick({ expiry })} />
      <TextField label="Strike" kind="number" value={parts.strike} onChange={(strike) => pick({ strike })} />
      <SelectField label="Call or put" value={parts.right} choices={rights} onChange={(right) => pick({ right })} />
      <datalist id={listId}>
        {monthlyExpiries(props.today, EXPIRIES_OFFERED).map((expiry) => (
          <option key={expiry} value={expiryWords(expiry)} />
        ))}
      </datalist>
    </div>
  );
}
