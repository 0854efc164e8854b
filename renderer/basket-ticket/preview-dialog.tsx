import type { GridApi } from 'ag-grid-community';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { Entry } from '#shared/basket/entry';
import { describeRowProblem, type Market } from '#shared/basket/read-row';
import { grouped } from '#shared/decimal';
import { type SessionRow, sessionStateWords } from '#shared/ipc/rows';
import { isError } from '#shared/problem';
import { environmentWords } from '#shared/settings/session-settings';
import { counted, listed } from '#shared/words';
import { useDesk, useReadOnly } from '../engine/desk';
import { preference, savePreference } from '../engine/preferences';
import { Button } from '../ui/button';
import { closeDialog, Dialog } from '../ui/dialog';
import { Checkbox, Select } from '../ui/fields';
import { Callout, Facts, Pill } from '../ui/notes';
import { shortcutOf } from '../ui/shortcut';
import { sideFacts, stageFacts, stageLooks } from './basket-words';
import { sessionsFor } from './destinations';
import { orderWords, problemsShown } from './preview-columns';
import { focusNextProblem, PreviewGrid, problemRows } from './preview-grid';
import { paces, sendRows, USUAL_PACE } from './sending';
import { chooseSession, entries, routesIn, useBasket } from './store';

const PACE_KEY = 'basket.pace';
const paceChoices = paces.map((pace) => ({ value: String(pace), label: `${grouped(pace)} a second` }));

/** Why nothing can be sent on these sessions, whatever is in the rows. */
function obstacleOf(used: readonly (SessionRow | undefined)[]): string | undefined {
  const sessions = used.flatMap((session) => session ?? []);
  if (sessions.length < used.length) return 'Choose a session';
  if (new Set(sessions.map(({ settings }) => settings.environment)).size > 1)
    return 'Choose sessions of one environment';
  for (const { settings, state, armed } of sessions) {
    if (state !== 'ready') return `${settings.name} is ${sessionStateWords[state].toLowerCase()}`;
    if (settings.environment === 'production' && !armed) return `${settings.name} is not armed`;
  }
  return undefined;
}

export function PreviewDialog(): ReactNode {
  const { basket, tally, markets, sessionNames, work } = useBasket();
  const sessions = useDesk((desk) => desk.sessions);
  const routes = routesIn(sessions, sessionNames);
  const readOnly = useReadOnly();
  const [api, setApi] = useState<GridApi<Entry>>();
  const [focused, setFocused] = useState<Entry>();
  const [pace, setPace] = useState(paces.find((each) => each === preference(PACE_KEY)) ?? USUAL_PACE);
  const { wrong, ready, held } = tally.stages;
  const confirming = held > 0 && ready === 0;
  const [filter, setFilter] = useState(() => (confirming ? problemRows() : undefined));
  if (!basket) return null;

  const used = markets.map((market) => routes[market]);
  const obstacle =
    (readOnly && 'Read-only') ||
    (work && 'Checking…') ||
    (wrong > 0 && `Fix or leave out ${counted(wrong, 'row')}`) ||
    (ready + held === 0 && 'Nothing to send') ||
    obstacleOf(used);
  const on = listed(
    used.flatMap((session) => session?.settings.name ?? []),
    'and',
  );
  const action =
    ready > 0 ? `Send ${counted(ready, 'order')} on ${on}` : `Confirm and send ${counted(held, 'held order')} on ${on}`;

  const isEditing = (): boolean => (api?.getEditingCells().length ?? 0) > 0;
  const nextProblem = (): void => api && focusNextProblem(api, focused?.number);
  const send = (): void => {
    if (wrong > 0 && api) focusNextProblem(api);
    if (obstacle) return;
    // The preview makes way for the blotter and the kill switch.
    closeDialog();
    void sendRows(ready > 0 ? 'ready' : 'held', pace);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const run = { 'Ctrl Enter': send, F8: nextProblem }[shortcutOf(event)];
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    // A change that has not been judged yet is never sent in the same stroke.
    if (isEditing()) api?.stopEditing();
    else if (!event.repeat) run();
  };

  const footer = (
    <>
      <Facts facts={sideFacts(tally)} />
      <Button onClick={closeDialog}>Close</Button>
      <Button
        look={obstacle ? 'plain' : 'primary'}
        aria-disabled={!!obstacle}
        shortcut={obstacle ? undefined : 'Ctrl Enter'}
        onClick={send}
      >
        {obstacle ?? action}
      </Button>
    </>
  );
  return (
    <div onKeyDownCapture={onKeyDown}>
      <Dialog
        title={`Basket: ${basket.name}`}
        width={1240}
        footer={footer}
        onClose={() => (isEditing() ? api?.stopEditing(true) : closeDialog())}
      >
        <div className="basket-preview">
          <div className="toolbar">
            <StageCounts />
            <span className="spacer" />
            <Checkbox
              label="Only problems"
              checked={!!filter}
              onChange={(only) => setFilter(() => (only ? problemRows() : undefined))}
            />
            <Button shortcut="F8" onClick={nextProblem}>
              Next problem
            </Button>
            {markets.map((market) => (
              <SessionChoice key={market} market={market} sessions={sessionsFor(market, sessions)} />
            ))}
            <Select
              aria-label="Pace"
              value={String(pace)}
              choices={paceChoices}
              onChange={(chosen) => {
                setPace(paces.find((each) => each === Number(chosen)) ?? USUAL_PACE);
                savePreference(PACE_KEY, Number(chosen));
              }}
            />
          </div>
          {used.some((session) => session?.settings.environment === 'production') && (
            <p className="production-band">Production · {on}</p>
          )}
          {basket.repeats && (
            <Callout tone="warning">These are the same rows as the last basket that you sent.</Callout>
          )}
          {basket.notes.length > 0 && <Callout tone="plain">{basket.notes.join('. ')}</Callout>}
          {confirming && (
            <Callout tone="warning">
              A limit warns about {counted(held, 'row')}, not yet sent. Leave out any that should not go, then confirm
              the rest.
            </Callout>
          )}
          <PreviewGrid basket={basket} filter={filter} onReady={setApi} onSelect={setFocused} />
          <RowDetail entry={focused && entries.get(entries.keyOf(focused))} />
        </div>
      </Dialog>
    </div>
  );
}

function StageCounts(): ReactNode {
  const tally = useBasket((state) => state.tally);
  const facts = stageFacts(tally);
  return Object.values(stageLooks).map(
    ({ words, tone }) =>
      facts[words] && (
        <Pill key={words} tone={tone}>
          {words} {facts[words]}
        </Pill>
      ),
  );
}

function SessionChoice({ market, sessions }: { market: Market; sessions: readonly SessionRow[] }): ReactNode {
  const name = useBasket(({ sessionNames }) => sessionNames[market]);
  const choices = sessions.map(({ settings }) => ({
    value: settings.name,
    label: `${settings.name} · ${environmentWords[settings.environment]}`,
  }));
  if (choices.length === 0) return null;
  return (
    <Select
      aria-label={`Session for ${market}s`}
      value={name}
      choices={choices}
      onChange={(chosen) => chooseSession(market, chosen)}
    />
  );
}

/** The focused row in full, which its cell in the grid may be too narrow for. */
function RowDetail({ entry }: { entry: Entry | undefined }): ReactNode {
  return (
    <footer>
      <div role="status">
        {entry && <span className="strong">Row {entry.number}</span>}
        {entry?.order && <span>{orderWords(entry)}</span>}
        {entry?.stage === 'unknown' && (
          <span className="tone-warning">The engine did not answer. Look for this order in the blotter</span>
        )}
        {entry &&
          problemsShown(entry).map((problem) => (
            <span key={describeRowProblem(problem)} className={isError(problem) ? 'tone-bad' : 'tone-warning'}>
              {describeRowProblem(problem)}
            </span>
          ))}
      </div>
      <p className="tone-quiet">Type or Enter to edit · Del to leave out</p>
    </footer>
  );
}
