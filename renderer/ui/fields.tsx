/** Labelled inputs, for a container of class `fields`. Each shows its own problem beside it. */
import './fields.css';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { isError, type Problem } from '#shared/problem';

interface FieldProps {
  readonly label: string;
  readonly problem?: Problem;
  /** Shown while there is no problem. */
  readonly hint?: string;
  /** Takes both columns. */
  readonly wide?: boolean;
}

type ControlProps = Pick<ComponentProps<'input'>, 'id' | 'aria-invalid' | 'aria-describedby'>;

export function ProblemNote({ problem, id }: { problem: Problem; id?: string }): ReactNode {
  return (
    <p id={id} role="alert" className={`field-note tone-${isError(problem) ? 'bad' : 'warning'}`}>
      {problem.message}
    </p>
  );
}

function Field({
  label,
  problem,
  hint,
  wide,
  control,
}: FieldProps & { control: (props: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const noteId = problem || hint ? `${id}-note` : undefined;
  return (
    <>
      <div className={wide ? 'field wide' : 'field'}>
        <label htmlFor={id}>{label}</label>
        {control({ id, 'aria-invalid': problem && isError(problem), 'aria-describedby': noteId })}
      </div>
      {problem && <ProblemNote id={noteId} problem={problem} />}
      {!problem && hint && (
        <p id={noteId} className="field-note tone-quiet">
          {hint}
        </p>
      )}
    </>
  );
}

interface TextFieldProps extends FieldProps, Omit<ComponentProps<'input'>, 'onChange' | 'value'> {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly kind?: 'text' | 'number' | 'capitals';
}

export function TextField({
  label,
  problem,
  hint,
  wide,
  kind = 'text',
  onChange,
  ...input
}: TextFieldProps): ReactNode {
  const control = (props: ControlProps): ReactNode => (
    <input
      className={`input ${{ text: '', number: 'right', capitals: 'capitals' }[kind]}`}
      autoComplete="off"
      spellCheck={false}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => onChange(target.value)}
      {...props}
      {...input}
    />
  );
  return <Field {...{ label, problem, hint, wide, control }} />;
}

export interface Choice<Value extends string = string> {
  readonly value: Value;
  readonly label: string;
  readonly group?: string;
}

interface SelectProps<Value extends string> extends Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  readonly value: Value;
  readonly choices: readonly Choice<Value>[];
  readonly onChange: (value: Value) => void;
}

/** A value that is not among the choices is listed too, so that the control never shows one thing and holds another. */
export function Select<Value extends string>({ value, choices, onChange, ...select }: SelectProps<Value>): ReactNode {
  const listed = choices.some((choice) => choice.value === value) ? choices : [{ value, label: value }, ...choices];
  const optionsIn = (group: string | undefined): ReactNode =>
    listed
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      ));
  const choose = (chosen: string): void => onChange(listed.find((choice) => choice.value === chosen)?.value ?? value);
  return (
    <select className="input" value={value} onChange={({ target }) => choose(target.value)} {...select}>
      {optionsIn(undefined)}
      {[...new Set(listed.flatMap(({ group }) => group ?? []))].map((group) => (
        <optgroup key={group} label={group}>
          {optionsIn(group)}
        </optgroup>
      ))}
    </select>
  );
}

export function SelectField<Value extends string>({
  label,
  problem,
  hint,
  wide,
  ...select
}: FieldProps & SelectProps<Value>): ReactNode {
  return <Field {...{ label, problem, hint, wide }} control={(props) => <Select {...props} {...select} />} />;
}

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
}

export function Checkbox({ label, onChange, ...input }: CheckboxProps): ReactNode {
  return (
    <label className="check wide">
      <input type="checkbox" onChange={({ target }) => onChange(target.checked)} {...input} />
      {label}
    </label>
  );
}

/** Choices from a table of codes or words. */
export function choicesOf<Value extends string>(words: Readonly<Record<Value, string>>): Choice<Value>[] {
  return (Object.keys(words) as Value[]).map((value) => ({ value, label: words[value] }));
}
