import './inspector.css';
import { type ReactNode, useState } from 'react';
import type { DissectedField, MessageDetail } from '#shared/ipc/rows';
import { counted } from '#shared/words';
import { timeText } from '../messages/message-columns';
import { Checkbox } from '../ui/fields';

/** A price's meaning can differ where its digits do not, when the scales differ. */
function differ(a: DissectedField | undefined, b: DissectedField | undefined): boolean {
  return a?.raw !== b?.raw || a?.meaning !== b?.meaning;
}

function Value({ field }: { field: DissectedField | undefined }): ReactNode {
  if (!field) return <td className="tone-quiet">No such field</td>;
  return (
    <td>
      <span className="mono">{field.raw}</span> <span className="tone-quiet">{field.meaning}</span>
    </td>
  );
}

/** Two messages field by field, matched by name, so that they need not be of one type. */
export function Comparison({ kept, chosen }: Record<'kept' | 'chosen', MessageDetail>): ReactNode {
  const [showsEqual, setShowsEqual] = useState(false);
  const names = new Set([...kept.fields, ...chosen.fields].filter(({ raw }) => raw !== '').map(({ name }) => name));
  const pairs = [...names].map((name) => {
    const [a, b] = [kept, chosen].map(({ fields }) => fields.find((field) => field.name === name));
    return { name, a, b, differs: differ(a, b) };
  });
  const different = pairs.filter(({ differs }) => differs);
  return (
    <>
      <div className="toolbar">
        {different.length === 0 ? 'Every field is the same' : counted(different.length, 'difference')}
        <span className="spacer" />
        <Checkbox label="Show equal fields" checked={showsEqual} onChange={setShowsEqual} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard. */}
      <section className="scrolls" aria-label="Comparison" tabIndex={0}>
        <table className="table comparison">
          <thead>
            <tr>
              <th>Field</th>
              {[kept, chosen].map(({ row }) => (
                <th key={row.id} title={row.summary}>
                  {row.type.split(' ')[0]} {timeText(row.timeUs)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(showsEqual ? pairs : different).map(({ name, a, b, differs }) => (
              <tr key={name} data-differs={showsEqual && differs}>
                <th scope="row">
                  {showsEqual && differs && '≠ '}
                  {name}
                </th>
                <Value field={a} />
                <Value field={b} />
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
