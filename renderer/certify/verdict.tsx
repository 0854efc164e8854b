import { Circle, CircleCheck, CircleDashed, CircleMinus, CircleX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Tally, tallyWords, type Verdict, verdictWords } from '#shared/certification/run';
import { Pill } from '../ui/notes';
import type { Tone } from '../ui/tone';

const looks: Readonly<Record<Verdict, { readonly icon: LucideIcon; readonly tone: Tone }>> = {
  passed: { icon: CircleCheck, tone: 'good' },
  failed: { icon: CircleX, tone: 'bad' },
  skipped: { icon: CircleMinus, tone: 'warning' },
  unfinished: { icon: CircleDashed, tone: 'accent' },
  'not-run': { icon: Circle, tone: 'quiet' },
};

export function VerdictIcon({ verdict }: { verdict: Verdict }): ReactNode {
  const { icon: Icon, tone } = looks[verdict];
  return <Icon className={`verdict-icon tone-${tone}`} role="img" aria-label={verdictWords[verdict]} />;
}

export function VerdictPill({ verdict, children }: { verdict: Verdict; children?: ReactNode }): ReactNode {
  return <Pill tone={looks[verdict].tone}>{children || verdictWords[verdict]}</Pill>;
}

export function TallyBar({ tally }: { tally: Tally }): ReactNode {
  return (
    <div className="tally-bar" role="img" aria-label={tallyWords(tally)}>
      {(Object.keys(looks) as Verdict[]).map((verdict) => (
        <span key={verdict} className={`tone-${looks[verdict].tone}`} style={{ flexGrow: tally[verdict] }} />
      ))}
    </div>
  );
}
