import { useRef, useState } from 'react';
import type { Outcome } from '#shared/ipc/contract';
import { isError, type Problem } from '#shared/problem';
import { outcomeOf } from '../engine/act';

/** The same request again within this time is taken for a double click. */
const REPEAT_MS = 700;

export interface Sending {
  /** What the engine said against the request as it now stands. */
  readonly problems: readonly Problem[];
  /** Resolves to the outcome if the request was accepted. */
  send(command: (token: string) => Promise<Outcome>): Promise<Outcome | undefined>;
}

/** Sends a request once, however often the button is hit. `request` is anything that changes when the request does. */
export function useSend(request: unknown): Sending {
  const signature = JSON.stringify(request);
  const last = useRef({ signature: '', token: '', untilMs: 0 });
  const [refusal, setRefusal] = useState({ signature: '', problems: [] as readonly Problem[] });

  const send: Sending['send'] = async (command) => {
    const repeated = last.current.signature === signature && performance.now() < last.current.untilMs;
    const token = repeated ? last.current.token : crypto.randomUUID();
    last.current = { signature, token, untilMs: Number.POSITIVE_INFINITY };
    const outcome = await outcomeOf(command(token));
    last.current.untilMs = performance.now() + REPEAT_MS;
    const refused = outcome.problems.some(isError);
    setRefusal({ signature, problems: refused ? outcome.problems : [] });
    return refused ? undefined : outcome;
  };
  return { problems: refusal.signature === signature ? refusal.problems : [], send };
}
