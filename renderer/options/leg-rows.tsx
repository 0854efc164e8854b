import './options.css';
import { ArrowUpDown, Plus, X } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { sideWords } from '#shared/orders/terms';
import { isError, type Problem } from '#shared/problem';
import { blankLeg, type LegTicket } from '#shared/protocol/ugw/leg-ticket';
import { opposite } from '#shared/protocol/ugw/order-fields';
import { STANDARD_CONTRACT_SIZE, underlyingOf } from '#shared/protocol/ugw/series';
import { FEWEST_LEGS, MOST_LEGS } from '#shared/protocol/ugw/strategy';
import type { ProblemOf } from '../tickets/placed-problems';
import { Button, IconButton } from '../ui/button';
import { ProblemNote } from '../ui/fields';
import { SERIES_EXAMPLE, seriesIn, tidied } from './series-text';
import { useTyping } from './use-typing';

type LegProblems = Readonly<Record<'ratio' | 'instrument', Problem | undefined>>;

export interface LegsProblems {
  readonly whole: Problem | undefined;
  readonly each: readonly LegProblems[];
}

/** `path` is where the legs are in the message. */
export function legsProblems(legs: readonly LegTicket[], problemOf: ProblemOf, path = ''): LegsProblems {
  return {
    whole: problemOf(legs.map((leg) => leg.instrument).join(''), `${path}Legs`),
    each: legs.map((leg, index) => ({
      ratio: problemOf(leg.ratio, `${path}Legs[${index}].LegRatioQty`),
      instrument: problemOf(leg.instrument, `${path}Legs[${index}].Symbol`),
    })),
  };
}

export interface LegRowsProps {
  readonly legs: readonly LegTicket[];
  readonly problems: LegsProblems;
  /** A replace cannot change the legs. */
  readonly fixed?: boolean;
  readonly onChange: (legs: readonly LegTicket[]) => void;
  readonly onReverse: () => void;
}

export function LegRows({ legs, problems, fixed, onChange, onReverse }: LegRowsProps): ReactNode {
  const full = legs.length >= MOST_LEGS;
  const root = seriesIn(legs[0]?.instrument ?? '')?.root;
  const add = (leg: Partial<LegTicket>): void =>
    onChange([...legs, { ...blankLeg, openClose: legs[0]?.openClose ?? blankLeg.openClose, ...leg }]);
  return (
    <fieldset className="legs wide" aria-label="Legs" disabled={fixed}>
      <span className="heading">Side</span>
      <span className="heading">Ratio</span>
      <span className="heading">Series{legs.some((leg) => leg.kind === 'stock') && ' or stock'}</span>
      {legs.map((leg, index) => (
        <LegRow
          // biome-ignore lint/suspicious/noArrayIndexKey: a leg is known only by its place.
          key={index}
          name={`Leg ${index + 1}`}
          leg={leg}
          problems={problems.each[index]}
          onChange={(change) => onChange(legs.map((each, at) => (at === index ? { ...leg, ...change } : each)))}
          onRemove={legs.length > FEWEST_LEGS ? () => onChange(legs.filter((_, at) => at !== index)) : undefined}
        />
      ))}
      {problems.whole && <ProblemNote problem={problems.whole} />}
      {!fixed && (
        <div className="leg-actions">
          {full ? (
            <p className="field-note tone-quiet">A strategy has at most five legs.</p>
          ) : (
            <>
              <Button look="quiet" onClick={() => add({})}>
                <Plus aria-hidden /> Option leg
              </Button>
              <Button
                look="quiet"
                disabled={legs.some((leg) => leg.kind === 'stock')}
                onClick={() =>
                  add({ kind: 'stock', ratio: String(STANDARD_CONTRACT_SIZE), instrument: underlyingOf(root ?? '') })
                }
              >
                <Plus aria-hidden /> Stock leg
              </Button>
            </>
          )}
          <span className="spacer" />
          <Button look="quiet" title="Trade the other side of every leg" onClick={onReverse}>
            <ArrowUpDown aria-hidden /> Reverse
          </Button>
        </div>
      )}
    </fieldset>
  );
}

interface LegRowProps {
  readonly name: string;
  readonly leg: LegTicket;
  readonly problems: LegProblems | undefined;
  readonly onChange: (change: Partial<LegTicket>) => void;
  readonly onRemove: (() => void) | undefined;
}

function LegRow({ name, leg, problems, onChange, onRemove }: LegRowProps): ReactNode {
  const noteId = useId();
  const { typing, onKeyDown } = useTyping();
  const shown = { ratio: problems?.ratio, instrument: typing ? undefined : problems?.instrument };
  const problem = shown.ratio ?? shown.instrument;
  const isStock = leg.kind === 'stock';
  const input = (key: keyof LegProblems): ComponentProps<'input'> => ({
    value: leg[key],
    autoComplete: 'off',
    spellCheck: false,
    'aria-invalid': shown[key] && isError(shown[key]),
    'aria-describedby': shown[key] && noteId,
    onFocus: ({ target }) => target.select(),
    onChange: ({ target }) => onChange({ [key]: target.value }),
  });
  return (
    <>
      <Button
        className="leg-side"
        data-side={leg.side}
        aria-label={`${name}: ${sideWords[leg.side].short}`}
        title={`Change to ${opposite(leg.side)}`}
        onClick={() => onChange({ side: opposite(leg.side) })}
      >
        {sideWords[leg.side].short}
      </Button>
      <input {...input('ratio')} className="input right" aria-label={`${name}: Ratio`} />
      <input
        {...input('instrument')}
        className={isStock ? 'input capitals' : 'input'}
        aria-label={`${name}: ${isStock ? 'Stock' : 'Series'}`}
        placeholder={isStock ? 'Stock symbol' : SERIES_EXAMPLE}
        data-instrument
        onKeyDown={onKeyDown}
        onBlur={() => tidied(leg.instrument) !== leg.instrument && onChange({ instrument: tidied(leg.instrument) })}
      />
      <IconButton icon={X} label={`Remove ${name.toLowerCase()}`} disabled={!onRemove} onClick={onRemove} />
      {problem && <ProblemNote id={noteId} problem={problem} />}
    </>
  );
}
