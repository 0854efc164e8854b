import { useEffect, useState } from 'react';
import type { Method, Params, Result } from '#shared/ipc/contract';
import { call } from './call';

/**
 * Asks the engine, and asks again when the parameters or `revision` change. `null` parameters ask nothing. An answer
 * to other parameters is never shown; an answer of an older revision stays until the next arrives.
 */
export function useQuery<M extends Method>(
  method: M,
  params: Params<M> | null,
  revision?: unknown,
): Result<M> | undefined {
  const asked = JSON.stringify(params);
  const [answer, setAnswer] = useState<{ asked: string; result: Result<M> }>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: `revision` exists only to make this run again.
  useEffect(() => {
    let wanted = true;
    if (asked !== 'null') {
      call(method, JSON.parse(asked)).then(
        (result) => wanted && setAnswer({ asked, result }),
        () => wanted && setAnswer(undefined),
      );
    }
    return () => {
      wanted = false;
    };
  }, [method, asked, revision]);
  return answer?.asked === asked ? answer.result : undefined;
}
