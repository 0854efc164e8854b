import { type ComponentProps, type ReactNode, useState } from 'react';
import { type Problem, refusal } from '#shared/problem';
import { type LegTicket, legTicketOf } from '#shared/protocol/ugw/leg-ticket';
import type { Series } from '#shared/protocol/ugw/series';
import {
  type StrategyTemplate,
  strategyTemplates,
  templateLegs,
  usualWidth,
} from '#shared/protocol/ugw/strategy-templates';
import { typedSeries, typedStrike } from '#shared/protocol/ugw/typed-series';
import { SelectField, TextField } from '../ui/fields';
import { LegRows, type LegRowsProps } from './leg-rows';
import { SeriesField } from './series-field';
import { seriesIn } from './series-text';

/** A template, and the series and strike width that it is laid out from. */
interface Layout {
  readonly template: StrategyTemplate;
  readonly around: string;
  readonly width: string;
}

const templateChoices = [
  { value: '', label: 'Custom' },
  ...strategyTemplates.map(({ id, name }) => ({ value: id, label: name })),
];

/** Gives a template's sides and ratios while there is no series to lay it out from. */
const anySeries: Series = { root: 'A', expiry: '2000-01-21', strike: '100', right: 'call' };

function hasWidth({ legs }: StrategyTemplate): boolean {
  return legs.some((leg) => leg !== 'stock' && leg.step);
}

function widthProblem({ template, width }: Layout): Problem | undefined {
  const unreadable = hasWidth(template) && width.trim() !== '' && 'error' in typedStrike(width);
  return unreadable ? refusal('bad-value', 'type the gap between strikes, such as 2.5') : undefined;
}

/** A layout that cannot be read empties the legs, so that those of the one before it cannot be sent. */
function legsOf(layout: Layout, openClose: string | undefined): LegTicket[] {
  const series = widthProblem(layout) ? undefined : seriesIn(layout.around);
  const width = typedStrike(layout.width);
  return templateLegs(layout.template, series ?? anySeries, 'value' in width ? width.value : undefined).map((leg) => ({
    ...legTicketOf(leg, openClose),
    ...(series ? {} : { instrument: '' }),
  }));
}

function shapeOf(legs: readonly LegTicket[]): string {
  return legs.map(({ ratio, instrument }) => `${ratio} ${instrument}`).join();
}

interface LegsEditorProps extends LegRowsProps {
  readonly context: ComponentProps<typeof SeriesField>['context'];
}

/** The legs, and the template that wrote them. Changing a leg's series or ratio by hand lets go of the template. */
export function LegsEditor({ context, ...rows }: LegsEditorProps): ReactNode {
  const { legs, fixed, onChange } = rows;
  const [chosen, setChosen] = useState<Layout>();
  const layout = chosen && !fixed && shapeOf(legsOf(chosen, '')) === shapeOf(legs) ? chosen : undefined;
  const layOut = (next: Layout | undefined): void => {
    setChosen(next);
    if (!next) return;
    // Moving a strategy must not undo Reverse, which would leave a debit on legs that now sell.
    const kept = next.template === layout?.template ? legs : [];
    onChange(
      legsOf(next, legs[0]?.openClose).map((leg, index) => {
        const { side, openClose } = kept[index] ?? leg;
        return { ...leg, side, openClose };
      }),
    );
  };
  const choose = (id: string): void => {
    const template = strategyTemplates.find((each) => each.id === id);
    const around = legs.map((leg) => leg.instrument).find(seriesIn) ?? '';
    layOut(template && { around, width: '', ...layout, template });
  };
  const around = layout?.around.trim() ? typedSeries(layout.around) : undefined;
  const spaced = layout && hasWidth(layout.template);
  return (
    <>
      {!fixed && (
        <SelectField
          label="Template"
          wide={!spaced}
          value={layout?.template.id ?? ''}
          choices={templateChoices}
          onChange={choose}
        />
      )}
      {spaced && (
        <TextField
          label="Strike width"
          kind="number"
          value={layout.width}
          placeholder={around && 'value' in around ? usualWidth(around.value.strike) : undefined}
          problem={widthProblem(layout)}
          onChange={(width) => layOut({ ...layout, width })}
        />
      )}
      {layout && (
        <SeriesField
          label="Around series"
          context={context}
          value={layout.around}
          problem={around && 'error' in around ? refusal('bad-value', around.error) : undefined}
          onChange={(text) => layOut({ ...layout, around: text })}
        />
      )}
      <LegRows {...rows} />
    </>
  );
}
