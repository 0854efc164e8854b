import 'uplot/dist/uPlot.min.css';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import Plot from 'uplot';
import { formatTimeUs } from '#shared/new-york-time';

interface ChartLine {
  readonly name: string;
  /** A colour token. The second line is also dashed, so colour is not the only signal. */
  readonly token: string;
  readonly values: (number | null)[];
  /** Shown in the legend while the pointer is elsewhere. */
  readonly figure: number | null;
}

interface LineChartProps {
  readonly title: string;
  readonly timeS: number[];
  readonly lines: readonly [ChartLine, ChartLine];
  /** Keep it stable between renders. */
  readonly format: (value: number) => string;
  /** Where the scale ends while there is nothing to draw. */
  readonly emptyTop?: number;
  /** Marks each value, for a figure that is there only now and then. */
  readonly dotted?: boolean;
}

const FONT = '11px "Inter Variable", sans-serif';

/** Read at each drawing, so that the chart follows the theme. */
function colour(token: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(token);
}

function clockText(timeS: number): string {
  return formatTimeUs(timeS * 1e6).slice(0, 8);
}

export function LineChart({ title, timeS, lines, format, emptyTop = 1, dotted = false }: LineChartProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<Plot>();
  const [pointed, setPointed] = useState<number | null>(null);
  const [first, second] = lines;

  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const axis = { stroke: colour('--muted'), font: FONT, ticks: { show: false }, gap: 4 };
    const line = (token: string, dash?: number[]): Plot.Series => ({
      stroke: colour(token),
      width: 1.5,
      dash,
      points: { show: dotted, size: 4, fill: colour(token) },
    });
    const options: Plot.Options = {
      width: element.clientWidth,
      height: element.clientHeight,
      padding: [8, 30, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, points: { show: false } },
      scales: { y: { range: (_plot, _low, high) => [0, high > 0 ? high * 1.15 : emptyTop] } },
      axes: [
        {
          ...axis,
          size: 20,
          space: 80,
          incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 86_400],
          grid: { show: false },
          values: (_plot, ticks) => ticks.map(clockText),
        },
        {
          ...axis,
          size: 54,
          space: 24,
          grid: { stroke: colour('--faint-line'), width: 1 },
          values: (_plot, ticks) => ticks.map(format),
        },
      ],
      series: [{}, line(first.token), line(second.token, [4, 3])],
      hooks: { setCursor: [({ cursor }) => setPointed(cursor.idx ?? null)] },
    };
    const made = new Plot(options, [[], [], []], element);
    const sizing = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: element.clientHeight }));
    const theming = new MutationObserver(() => made.redraw());
    sizing.observe(element);
    theming.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    setPlot(made);
    return () => {
      sizing.disconnect();
      theming.disconnect();
      made.destroy();
    };
  }, [first.token, second.token, format, emptyTop, dotted]);
  useEffect(() => plot?.setData([timeS, first.values, second.values]), [plot, timeS, first.values, second.values]);

  const pointedS = pointed === null ? undefined : timeS[pointed];
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>
        <span className="tone-quiet">{pointedS === undefined ? title : `At ${clockText(pointedS)}`}</span>
        {lines.map(({ name, token, values, figure }) => {
          const value = pointed === null ? figure : values[pointed];
          return (
            <span key={name}>
              <i style={{ borderColor: `var(${token})` }} /> {name} <b>{value == null ? '–' : format(value)}</b>
            </span>
          );
        })}
      </figcaption>
      <div ref={frame} />
    </figure>
  );
}
