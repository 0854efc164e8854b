import { ArrowLeft, ArrowRight, Unplug } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import {
  type Attempt,
  type Comparison,
  type RunMessage,
  type StepResult,
  type StepWords,
  type Verdict,
  verdictWords,
} from '#shared/certification/run';
import { formatWhen } from '#shared/new-york-time';
import { showPanel } from '../shell/navigation';
import { Button } from '../ui/button';
import { Select } from '../ui/fields';
import { Callout, Empty, Pill } from '../ui/notes';
import { CaseActions, goOn, skip } from './case-actions';
import { matchingCases, shownAttempt, useCertify } from './store';
import { VerdictIcon, VerdictPill } from './verdict';

const MOST_LINKS = 8;
const detailTones: Partial<Record<Verdict, string>> = { failed: 'tone-bad', skipped: 'tone-warning' };

function Differences({ comparisons }: { comparisons: readonly Comparison[] }): ReactNode {
  return (
    <table className="table differences" aria-label="Expected beside actual">
      <thead>
        <tr>
          <th>Field</th>
          <th>Expected</th>
          <th>Actual</th>
        </tr>
      </thead>
      <tbody>
        {comparisons.map(({ field, expected, actual, agrees }) => (
          <tr key={field + expected} data-differs={!agrees}>
            <td>{field}</td>
            <td>{expected}</td>
            <td className={agrees ? undefined : 'tone-bad strong'}>{agrees ? actual : `≠ ${actual || 'none'}`}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function MessageLink({ message: { id, direction, type, summary } }: { message: RunMessage }): ReactNode {
  const isChosen = useCertify(({ messageId }) => messageId === id);
  const Icon = direction === null ? Unplug : direction === 'out' ? ArrowRight : ArrowLeft;
  const show = (): void => {
    useCertify.setState({ messageId: id });
    showPanel('certify-messages');
  };
  return (
    <button
      type="button"
      className="message-link mono"
      aria-pressed={isChosen}
      aria-label={`${type} ${summary}`}
      title={summary}
      onClick={show}
    >
      <Icon aria-hidden />
      {type || (direction ? 'bytes' : 'closed')}
    </button>
  );
}

interface StepProps {
  readonly step: StepWords & Partial<StepResult>;
  readonly number: number;
  readonly messages: readonly RunMessage[];
  /** The id of its case, if this is the step that a walkthrough is at. */
  readonly liveIn: string | undefined;
}

function Step({ step, number, messages, liveIn }: StepProps): ReactNode {
  const {
    action,
    expected,
    asks,
    verdict,
    detail,
    comparisons = [],
    messageIds = [],
    byHand,
    earlierTries = [],
  } = step;
  const busy = useCertify(({ state }) => state.busy);
  const legend = useCertify(({ state }) => state.live?.legend);
  const item = useRef<HTMLLIElement>(null);
  const links = messages.filter(({ id }) => messageIds.includes(id));
  const isAt = liveIn !== undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a failure or a prompt makes the step taller.
  useEffect(() => {
    if (isAt || verdict === 'failed') item.current?.scrollIntoView({ block: 'nearest' });
  }, [isAt, verdict, busy]);
  const answers = liveIn !== undefined && (
    <>
      <Button look="primary" onClick={() => goOn(liveIn)}>
        It is done
      </Button>
      <Button onClick={() => skip(liveIn, 'case')}>Skip…</Button>
    </>
  );
  return (
    <li ref={item} aria-current={isAt ? 'step' : undefined}>
      <span className="step-number">{number}</span>
      {verdict && <VerdictIcon verdict={isAt && verdict === 'not-run' ? 'unfinished' : verdict} />}
      <div className="step-body">
        <p>
          {action} {byHand && <Pill tone="accent">By hand</Pill>}
        </p>
        {expected.length > 0 && <p className="tone-quiet">Expect {expected.join('; ')}</p>}
        {earlierTries.length > 0 && <p className="tone-warning">Failed before: {earlierTries.join(' ')}</p>}
        {detail && <p className={detailTones[verdict ?? 'not-run'] ?? 'tone-quiet'}>{detail}</p>}
        {verdict === 'failed' && comparisons.length > 0 && <Differences comparisons={comparisons} />}
        {isAt && asks && !busy && verdict !== 'failed' && (
          <Callout tone="accent" actions={answers}>
            This step is the exchange’s. {legend}
          </Callout>
        )}
      </div>
      <div className="step-links">
        {links.slice(0, MOST_LINKS).map((message) => (
          <MessageLink key={message.id} message={message} />
        ))}
      </div>
    </li>
  );
}

function AttemptChooser({ attempts }: { attempts: readonly Attempt[] }): ReactNode {
  const number = useCertify(({ attemptNumber }) => attemptNumber) ?? attempts.length - 1;
  const choices = attempts.map(({ verdict, startedMs }, at) => ({
    value: String(at),
    label: `${at + 1}: ${verdictWords[verdict]}, ${formatWhen(startedMs).slice(5, 16)}`,
  }));
  const choose = (value: string): void =>
    useCertify.setState({
      attemptNumber: Number(value) === attempts.length - 1 ? null : Number(value),
      messageId: null,
    });
  return (
    attempts.length > 1 && <Select aria-label="Attempt" value={String(number)} choices={choices} onChange={choose} />
  );
}

export function StepsPanel(): ReactNode {
  const certify = useCertify();
  const { state, detail, caseId, attemptNumber } = certify;
  const outline = state.run ? detail : matchingCases(certify).find(({ id }) => id === caseId);
  if (!outline) return <Empty title="No case chosen" next="Choose a case to read its steps, or rehearse them all." />;
  const attempt = state.run ? shownAttempt(certify) : undefined;
  const live = state.live?.caseId === outline.id && attemptNumber === null ? state.live : undefined;
  const steps = (attempt?.steps ?? outline.steps).map((step, at) => ({ step, number: at + 1 }));
  const neverBegan = attempt?.steps.every(({ verdict }) => verdict === 'not-run');
  return (
    <section className="panel certify-steps" aria-label="Steps of the case">
      <header>
        <div className="row">
          <h2 className="strong">{outline.title}</h2>
          {attempt && (
            <VerdictPill verdict={attempt.verdict}>
              {live && attempt.verdict === 'unfinished' && 'Under way'}
            </VerdictPill>
          )}
          <span className="spacer" />
          {state.run && <AttemptChooser attempts={detail?.attempts ?? []} />}
        </div>
        <p className="tone-quiet small">
          <span className="mono">{outline.id}</span>
          {outline.basis && ` · ${outline.basis}`}
        </p>
      </header>
      <div className="toolbar">
        <CaseActions caseId={outline.id} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls has to be reachable by keyboard. */}
      <div className="scrolls step-list" tabIndex={0}>
        {attempt?.detail && neverBegan && (
          <Callout tone={attempt.verdict === 'failed' ? 'bad' : 'warning'}>{attempt.detail}</Callout>
        )}
        {attempt?.leftOver && !live && <Callout tone="warning">{attempt.leftOver}</Callout>}
        <ol>
          {steps.map(({ step, number }) => (
            <Step
              key={number}
              step={step}
              number={number}
              messages={attempt?.messages ?? []}
              liveIn={live?.position === number - 1 ? live.caseId : undefined}
            />
          ))}
        </ol>
      </div>
    </section>
  );
}
