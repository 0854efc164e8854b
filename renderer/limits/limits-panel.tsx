import './limits.css';
import { type FormEvent, Fragment, type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { LimitsView } from '#shared/ipc/guard-calls';
import { type LimitName, limitActions, limitNames, limitWords } from '#shared/limits/limits';
import type { Problem } from '#shared/problem';
import { type Environment, environmentWords } from '#shared/settings/session-settings';
import { outcomeOf } from '../engine/act';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useSettledRevision } from '../engine/use-rows';
import { Button } from '../ui/button';
import { choicesOf, ProblemNote, Select } from '../ui/fields';
import { toast } from '../ui/toasts';
import { EnvironmentButtons, useEnvironment } from './environment';
import { draftOf, type LimitsDraft, limitsOf } from './limits-draft';

const listHints: Partial<Record<LimitName, string>> = {
  position: 'Exceptions, such as IBM 2000, BRK A 5',
  restricted: 'Symbols, such as GE, BRK B; options on them too',
};

export function LimitsPanel(): ReactNode {
  const environment = useEnvironment();
  const view = useQuery('limits', { environment }, useSettledRevision());
  return (
    <div className="panel">
      <div className="toolbar">
        <EnvironmentButtons />
      </div>
      {view && <LimitsForm key={environment + JSON.stringify(view.limits)} environment={environment} view={view} />}
    </div>
  );
}

function LimitsForm({ environment, view }: { environment: Environment; view: LimitsView }): ReactNode {
  const saved = draftOf(view.limits);
  const [draft, setDraft] = useState(saved);
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const readOnly = useReadOnly();
  const changed = JSON.stringify(draft) !== JSON.stringify(saved);
  const inUse: Partial<Record<LimitName, string>> = {
    dailyNotional: `$${grouped(view.dailyNotional)} used`,
    openOrders: `${grouped(view.openOrders)} open`,
  };

  const save = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const outcome = await outcomeOf(call('saveLimits', { environment, limits: limitsOf(draft) }));
    setProblems(outcome.problems);
    if (outcome.problems.length === 0) toast(`Saved the ${environmentWords[environment]} limits`);
  };

  const row = (name: LimitName): ReactNode => {
    const { name: label, unit } = limitWords[name];
    const { action, most, list } = draft[name];
    const set = (change: Partial<LimitsDraft[LimitName]>): void =>
      setDraft({ ...draft, [name]: { ...draft[name], ...change } });
    const problem = problems.find(({ field = '' }) => field.split('.')[0] === name);
    return (
      <Fragment key={name}>
        <span className={action === 'off' ? 'tone-quiet' : undefined}>
          {label}
          <small>{[unit, inUse[name]].filter(Boolean).join(' · ')}</small>
        </span>
        <Select
          aria-label={`${label}: action`}
          value={action}
          choices={choicesOf(limitActions)}
          disabled={readOnly}
          onChange={(next) => set({ action: next })}
        />
        {unit ? (
          <input
            className="input right"
            aria-label={label}
            aria-invalid={!!problem}
            value={most}
            disabled={readOnly}
            onChange={({ target }) => set({ most: target.value })}
          />
        ) : (
          <span />
        )}
        {listHints[name] && (
          <input
            className="input list capitals"
            aria-label={`${label}: symbols`}
            placeholder={listHints[name]}
            spellCheck={false}
            value={list}
            disabled={readOnly}
            onChange={({ target }) => set({ list: target.value })}
          />
        )}
        {problem && <ProblemNote problem={problem} />}
      </Fragment>
    );
  };

  return (
    <form className="panel scrolls" aria-label="Pre-trade limits" onSubmit={save}>
      <div className="scrolls">
        <div className="limit-rows">
          {limitNames.map(row)}
          {problems
            .filter(({ field }) => !field)
            .map((problem) => (
              <ProblemNote key={problem.message} problem={problem} />
            ))}
        </div>
      </div>
      <div className="toolbar limits-foot">
        <span className="spacer tone-quiet">No limit ever stops a cancel.</span>
        <Button disabled={!changed} onClick={() => setDraft(saved)}>
          Revert
        </Button>
        <Button look="primary" type="submit" disabled={!changed}>
          Save limits
        </Button>
      </div>
    </form>
  );
}
