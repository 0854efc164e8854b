import './payoff-diagram.css';
import { type ReactNode, useId } from 'react';
import { grouped } from '#shared/decimal';
import type { Payoff } from '#shared/protocol/ugw/payoff';
import { plainStrike } from '#shared/protocol/ugw/series';

/** Strikes closer than this share of the width would print over each other. */
const LEAST_LABEL_GAP = 11;

function dollars(amount: string | null): string {
  return amount === null ? 'Unlimited' : `$${grouped(amount.replace(/\.00$/, ''))}`.replace('$-', '−$');
}

/** Places values between 0 and 100. Floats will do here: this only draws. */
function scaleOf(values: readonly number[]): (value: number) => number {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) => (most === least ? 50 : (100 * (value - least)) / (most - least));
}

function Plot({ points }: Pick<Payoff, 'points'>): ReactNode {
  const clipId = useId();
  const across = scaleOf(points.map(({ price }) => Number(price)));
  const up = scaleOf([0, ...points.map(({ profit }) => Number(profit))]);
  const zero = 100 - up(0);
  const line = points.map(({ price, profit }) => `${across(Number(price))},${100 - up(Number(profit))}`).join(' ');
  const strikes = points.slice(1, -1).map(({ price }) => ({ strike: plainStrike(price), x: across(Number(price)) }));
  const labelled: typeof strikes = [];
  for (const next of strikes) if (next.x - (labelled.at(-1)?.x ?? -100) >= LEAST_LABEL_GAP) labelled.push(next);
  const part = (name: string, top: number, bottom: number): ReactNode => (
    <g className={name} clipPath={`url(#${clipId}${name})`}>
      <clipPath id={clipId + name}>
        <rect x={0} y={top} width={100} height={bottom - top} />
      </clipPath>
      <polygon points={`0,${zero} ${line} 100,${zero}`} />
      <polyline points={line} />
    </g>
  );
  return (
    <div aria-hidden>
      <svg viewBox="0 -4 100 108" preserveAspectRatio="none" aria-hidden>
        {strikes.map(({ strike, x }) => (
          <line key={strike} className="strike" x1={x} x2={x} y1={-4} y2={104} />
        ))}
        {part('gain', -4, zero)}
        {part('loss', zero, 104)}
        <line className="zero" x1={0} x2={100} y1={zero} y2={zero} />
      </svg>
      <div className="strikes">
        {labelled.map(({ strike, x }) => (
          <span key={strike} style={{ left: `${x}%` }}>
            {grouped(strike)}
          </span>
        ))}
      </div>
    </div>
  );
}

/** What one strategy gains or loses at expiry. Until it is `priced`, only the shape means anything. */
export function PayoffDiagram({ payoff, priced }: { payoff: Payoff | undefined; priced: boolean }): ReactNode {
  if (!payoff) {
    return <p className="wide payoff-note">No payoff is drawn for different expiries or an adjusted series.</p>;
  }
  const { mostProfit, mostLoss, breakEvens } = payoff;
  const facts = {
    'Most profit': dollars(mostProfit),
    'Most loss': dollars(mostLoss),
    'Breaks even': breakEvens.map(grouped).join(', ') || 'Nowhere',
  };
  return (
    <figure className="payoff wide">
      <figcaption className="payoff-note">One strategy at expiry{!priced && ', before its price'}</figcaption>
      <Plot points={payoff.points} />
      {priced && (
        <dl>
          {Object.entries(facts).map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
    </figure>
  );
}
