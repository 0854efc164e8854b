import { FileUp } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { parseFileName } from '#shared/firm-output/file-name';
import { isDay } from '#shared/new-york-time';
import { refusal } from '#shared/problem';
import { environmentWords } from '#shared/settings/session-settings';
import { Button } from '../ui/button';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { DayResults } from './day-results';
import { Progress } from './job-notes';
import { SimulatorFile } from './simulator-file';
import { cancel, openFile, run, useBackOffice } from './store';

const environments = choicesOf({ any: 'Automatic', ...environmentWords });

function useFileChooser(label: string, role: 'fileId' | 'captureId'): [ReactNode, () => void] {
  const input = useRef<HTMLInputElement>(null);
  const element = (
    <input
      ref={input}
      hidden
      type="file"
      aria-label={label}
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) void openFile(file, role);
        // The same file may be chosen again once it has been changed.
        target.value = '';
      }}
    />
  );
  return [element, () => input.current?.click()];
}

function DayField(): ReactNode {
  const day = useBackOffice(({ inputs }) => inputs.day);
  const namedDay = useBackOffice(({ fileName }) => parseFileName(fileName ?? '').day);
  const [typed, setTyped] = useState<string>();
  const [left, setLeft] = useState(false);
  const type = (text: string): void => {
    setTyped(text);
    setLeft(false);
    if (text === '' || isDay(text))
      void run({ day: text || null }).then(() => setTyped((now) => (now === text ? undefined : now)));
  };
  return (
    <TextField
      label="Trading day"
      placeholder={namedDay ?? 'Latest'}
      value={typed ?? day ?? ''}
      problem={left && typed && !isDay(typed) ? refusal('bad-day', 'Write a real date as YYYY-MM-DD') : undefined}
      onChange={type}
      onBlur={() => setLeft(true)}
    />
  );
}

/** What is compared with what, and how it came out. */
export function DayPanel(): ReactNode {
  const { inputs, fileName, captureName, copying, reading, reconciliation, pillar } = useBackOffice();
  const [fileInput, chooseFile] = useFileChooser('Firm Output file', 'fileId');
  const [captureInput, chooseCapture] = useFileChooser('Capture file', 'captureId');
  const busy = copying !== null || [reading, reconciliation, pillar].some(({ state }) => state === 'running');
  const sides = choicesOf({
    journal: 'The journal',
    ...(captureName && { capture: captureName }),
    choose: 'A capture…',
  } as Record<string, string>);

  return (
    <section className="panel day-panel" aria-label="Files and results">
      {fileInput}
      {captureInput}
      <button type="button" className="drop-zone" data-filled={fileName !== null} onClick={chooseFile}>
        <FileUp aria-hidden />
        <strong>{fileName ?? 'Drop a Firm Output file'}</strong>
        <span>{fileName ? 'Drop or choose another' : 'or choose one. It covers equities only.'}</span>
      </button>
      <SimulatorFile />
      <div className="fields">
        <SelectField
          wide
          label="Compare with"
          value={captureName ? 'capture' : 'journal'}
          choices={sides}
          onChange={(side) => (side === 'choose' ? chooseCapture() : side === 'journal' && run({ captureId: null }))}
        />
        <DayField />
        <SelectField
          label="Environment"
          disabled={captureName !== null}
          value={inputs.environment ?? 'any'}
          choices={environments}
          onChange={(chosen) => run({ environment: chosen === 'any' ? null : chosen })}
        />
      </div>
      {busy ? (
        <Button onClick={cancel}>Cancel</Button>
      ) : (
        <Button onClick={() => run()}>{fileName ? 'Run again' : 'Make the Pillar report'}</Button>
      )}
      {copying ? <Progress label={`Copying ${copying.name}`} fraction={copying.fraction} /> : <DayResults />}
    </section>
  );
}
