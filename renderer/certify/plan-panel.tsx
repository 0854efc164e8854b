import './certify.css';
import type { ReactNode } from 'react';
import { featureIds, features } from '#shared/certification/features';
import { protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { venues } from '#shared/protocol/ugw/order-fields';
import { optionVenues } from '#shared/settings/ugw-readings';
import { counted } from '#shared/words';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { Checkbox, SelectField, TextField } from '../ui/fields';
import { copyText } from '../ui/hand-over';
import { Callout, Disclosure } from '../ui/notes';
import { ChecklistDialog, WalkthroughDialog } from './start-dialogs';
import { answer, choiceOf, isEngaged, matchingCases, perform, useCertify } from './store';

const MOST_MISTAKES_SHOWN = 5;
const protocolChoices = protocolIds.map((value) => ({ value, label: protocols[value].name }));
const venueChoices = optionVenues.map((value) => ({
  value,
  label: venues[value].name.replace(/^NYSE | Options$/g, ''),
}));

function Questions(): ReactNode {
  const { answers, catalog } = useCertify();
  const asked = featureIds.filter((feature) => catalog?.cases.some(({ uses }) => uses.includes(feature)));
  return (
    <fieldset className="questions wide">
      <legend>What will the firm use?</legend>
      {asked.map((feature) => (
        <Checkbox
          key={feature}
          label={features[feature]}
          checked={!answers.unused.includes(feature)}
          onChange={(used) =>
            answer({ unused: used ? answers.unused.filter((each) => each !== feature) : [...answers.unused, feature] })
          }
        />
      ))}
    </fieldset>
  );
}

function Parameters(): ReactNode {
  const { answers, catalog } = useCertify();
  const own = answers.parameters[answers.protocol] ?? {};
  const set = (name: string, value: string): void => {
    const { [name]: _, ...others } = own;
    answer({
      parameters: { ...answers.parameters, [answers.protocol]: value === '' ? others : { ...others, [name]: value } },
    });
  };
  return (
    <Disclosure summary="Symbols, prices and accounts">
      <div className="fields">
        {catalog?.parameters.map(({ name, value, about }) => (
          <TextField
            key={name}
            wide
            label={about}
            title={`$${name}`}
            placeholder={value}
            maxLength={200}
            value={own[name] ?? ''}
            onChange={(text) => set(name, text)}
          />
        ))}
      </div>
    </Disclosure>
  );
}

function Mistakes({ mistakes }: { mistakes: readonly string[] }): ReactNode {
  if (mistakes.length === 0) return null;
  return (
    <Callout tone="bad">
      <p className="strong">{counted(mistakes.length, 'mistake')}. The cases concerned are left out.</p>
      {mistakes.slice(0, MOST_MISTAKES_SHOWN).map((mistake) => (
        <p key={mistake} className="mistake" title={mistake}>
          {mistake.replace(/^.*[\\/](?=[^\\/]+\.ya?ml:)/, '')}
        </p>
      ))}
    </Callout>
  );
}

export function PlanPanel(): ReactNode {
  const { answers, catalog, state } = useCertify();
  const count = matchingCases({ answers, catalog }).length;
  const cannotStart = useReadOnly() || isEngaged(state) || count === 0;
  const isOptions = answers.protocol === 'ugw';
  return (
    <section className="panel certify-plan" aria-label="Certification plan">
      <div className="scrolls">
        <fieldset className="fields" disabled={isEngaged(state)}>
          <SelectField
            label="Protocol"
            wide={!isOptions}
            value={answers.protocol}
            choices={protocolChoices}
            onChange={(protocol) => answer({ protocol })}
          />
          {isOptions && (
            <SelectField
              label="Exchange"
              value={answers.venue}
              choices={venueChoices}
              onChange={(venue) => answer({ venue })}
            />
          )}
          <TextField
            wide
            label="Tester"
            placeholder={catalog?.user}
            maxLength={100}
            value={answers.tester}
            onChange={(tester) => answer({ tester })}
          />
          <Mistakes mistakes={catalog?.mistakes ?? []} />
          <Questions />
          <Parameters />
          <Disclosure summary="Your own cases">
            <p className="tone-quiet">YAML files in this folder join the list.</p>
            <p className="mono own-folder">{catalog?.folder}</p>
            <Button onClick={() => copyText(catalog?.folder ?? '', 'the folder’s path')}>Copy the path</Button>
          </Disclosure>
        </fieldset>
      </div>
      <footer>
        <Button look="primary" disabled={cannotStart} onClick={() => perform(call('startRehearsal', choiceOf()))}>
          Rehearse {counted(count, 'case')}
        </Button>
        <Button disabled={cannotStart} onClick={() => openDialog(<WalkthroughDialog />)}>
          Walk them on a gateway…
        </Button>
        <Button disabled={cannotStart} onClick={() => openDialog(<ChecklistDialog />)}>
          Check someone else’s client…
        </Button>
      </footer>
    </section>
  );
}
