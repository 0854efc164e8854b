import type { ReactNode } from 'react';
import type { Problem } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import { BUILT_IN } from '#shared/settings/session-settings';
import { capacitiesIn } from '#shared/settings/ticket-defaults';
import type { TextKey } from '../tickets/binder';
import { coded } from '../tickets/coded';
import { Checkbox, choicesOf, SelectField, TextField } from '../ui/fields';
import { Disclosure } from '../ui/notes';
import { type DialectSetting, dialectSettings } from './dialect-settings';
import type { SessionDraft } from './session-draft';

interface SessionFormProps {
  readonly draft: SessionDraft;
  readonly problems: readonly Problem[];
  readonly onChange: (change: Partial<SessionDraft>) => void;
}

const targets = choicesOf<SessionDraft['target']>({
  [BUILT_IN]: 'Built-in simulator',
  simulator: 'Another simulator',
  uat: 'UAT',
  production: 'Production',
});
const protocolChoices = Object.values(protocols).map(({ id, name }) => ({ value: id, label: name }));

export function SessionForm({ draft, problems, onChange }: SessionFormProps): ReactNode {
  const problemOf = (pattern: string): Problem | undefined =>
    problems.find(({ field = '' }) => new RegExp(`^${pattern}(\\.|$)`).test(field));
  const text = (key: TextKey<SessionDraft>, label: string, pattern: string = key) => ({
    label,
    value: draft[key],
    problem: problemOf(pattern),
    onChange: (value: string) => onChange({ [key]: value }),
  });
  const ownField = ({ name, label, usual, choices, hint }: DialectSetting): ReactNode => {
    const value = draft.own[name] ?? usual;
    const set = (next: string | boolean): void => onChange({ own: { ...draft.own, [name]: next } });
    if (typeof value === 'boolean') return <Checkbox key={name} label={label} checked={value} onChange={set} />;
    const common = { label, hint, value: String(value), problem: problemOf(name) };
    if (choices) return <SelectField key={name} {...common} choices={choicesOf(choices)} onChange={set} />;
    return <TextField key={name} {...common} onChange={(typed) => set(typed.toUpperCase())} />;
  };
  const capacities = capacitiesIn[draft.protocol];
  const own = dialectSettings(draft.protocol);
  const readings = own.filter(({ reading }) => reading);

  return (
    <div className="fields">
      <TextField {...text('name', 'Name')} placeholder="EQ-2" data-autofocus />
      <SelectField
        label="Protocol"
        value={draft.protocol}
        choices={protocolChoices}
        problem={problemOf('protocol')}
        onChange={(protocol) => onChange({ protocol, capacity: '' })}
      />
      <SelectField
        label="Environment"
        wide
        value={draft.target}
        choices={targets}
        problem={problemOf('environment')}
        onChange={(target) => onChange({ target })}
      />
      {draft.target !== BUILT_IN && (
        <>
          <TextField {...text('host', 'Host', 'addresses.0')} />
          <TextField {...text('port', 'Port')} />
          <TextField {...text('backups', 'Backup addresses', 'addresses(?!.0)')} placeholder="host:port" />
          <TextField {...text('sourceAddress', 'Source address')} placeholder="Any" />
        </>
      )}
      <TextField {...text('login', 'Login')} />
      <TextField {...text('firms', 'Firms')} kind="capitals" placeholder="One or more mnemonics" />

      <h3 className="wide">New tickets and baskets start with</h3>
      <TextField {...text('account', 'Account', 'defaults.account')} placeholder="None" />
      <TextField
        {...text('clearingFirm', 'Clearing firm', 'defaults.clearingFirm')}
        kind="capitals"
        placeholder="None"
      />
      <SelectField
        {...text('capacity', 'Capacity', 'defaults.capacity')}
        wide
        choices={coded(Object.keys(capacities), capacities, 'The usual')}
      />

      <h3 className="wide">Session</h3>
      <TextField {...text('heartbeatSeconds', 'Heartbeat interval, in seconds')} />
      <TextField {...text('messagesPerSecond', 'Most messages a second')} />
      {own.filter(({ reading }) => !reading).map(ownField)}
      <Checkbox
        label="Cancel resting orders when the line drops"
        checked={draft.cancelOnDisconnect}
        onChange={(cancelOnDisconnect) => onChange({ cancelOnDisconnect })}
      />
      <Checkbox
        label="Connect when Buttonwood starts"
        checked={draft.connectAtStart}
        onChange={(connectAtStart) => onChange({ connectAtStart })}
      />
      {readings.length > 0 && (
        <Disclosure summary="Where the specification can be read two ways">
          <div className="fields">{readings.map(ownField)}</div>
        </Disclosure>
      )}
    </div>
  );
}
