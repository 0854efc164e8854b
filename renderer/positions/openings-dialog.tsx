import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { OpeningPosition } from '#shared/positions/position';
import { openingsAsText, readOpenings } from '#shared/positions/read-openings';
import { type Environment, environmentWords } from '#shared/settings/session-settings';
import { checkSheetSize, decodeSheet } from '#shared/spreadsheet/decode';
import { causeOf, counted } from '#shared/words';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useQuery } from '../engine/use-query';
import { EnvironmentButtons, useEnvironment } from '../limits/environment';
import { Button } from '../ui/button';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { toast } from '../ui/toasts';

const MOST_ERRORS_SHOWN = 5;

export function editOpenings(): void {
  openDialog(<OpeningsDialog />);
}

function OpeningsDialog(): ReactNode {
  const environment = useEnvironment();
  const saved = useQuery('openingPositions', { environment });
  return (
    <Dialog title="Start-of-day positions" width={600}>
      <div className="row">
        <EnvironmentButtons />
      </div>
      {saved && <OpeningsForm key={environment} environment={environment} saved={saved} />}
    </Dialog>
  );
}

function OpeningsForm({
  environment,
  saved,
}: {
  environment: Environment;
  saved: readonly OpeningPosition[];
}): ReactNode {
  const [text, setText] = useState(() => openingsAsText(saved));
  const { positions, errors, notes } = useMemo(() => readOpenings(text), [text]);
  const picker = useRef<HTMLInputElement>(null);

  const load = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    if (!file) return;
    try {
      checkSheetSize(file.size);
      setText(decodeSheet(new Uint8Array(await file.arrayBuffer())));
    } catch (error) {
      toast(`${file.name}: ${causeOf(error)}`, 'bad');
    }
    input.value = '';
  };
  const save = async (): Promise<void> => {
    if (await act(call('saveOpeningPositions', { environment, positions: [...positions] }))) closeDialog();
  };

  return (
    <>
      <p className="tone-quiet">
        Type a row for each position, paste from a spreadsheet, or open a file. A short position is negative. They hold
        for today only.
      </p>
      <textarea
        className="input mono"
        aria-label="Positions"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {errors.length > 0 && (
        <Callout tone="bad">
          {errors.slice(0, MOST_ERRORS_SHOWN).map((error) => (
            <p key={error}>{error}</p>
          ))}
          {errors.length > MOST_ERRORS_SHOWN && <p>And {errors.length - MOST_ERRORS_SHOWN} more</p>}
        </Callout>
      )}
      {notes.length > 0 && <Callout tone="accent">{notes.join('. ')}</Callout>}
      <div className="row">
        <input ref={picker} type="file" hidden onChange={({ target }) => load(target)} />
        <Button onClick={() => picker.current?.click()}>Open a file…</Button>
        <span className="spacer" />
        <Button look="primary" disabled={errors.length > 0} onClick={save}>
          Start {environmentWords[environment]} with {counted(positions.length, 'position')}
        </Button>
      </div>
    </>
  );
}
