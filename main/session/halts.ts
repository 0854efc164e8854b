/** When a session stops and asks, and the ways on that it offers (section 7.2 of the UTPDirect specification). */
import { grouped } from '#shared/decimal';
import type { Halt, HaltChoice } from '#shared/ipc/rows';
import type { LogonRejectSignal } from '../dialects/dialect';
import type { Numbering } from '../ledger/numbering';

const retry: HaltChoice = { id: 'retry', label: 'Try again', consequence: 'Logs on as before. Nothing is lost.' };

const replayAll: HaltChoice = {
  id: 'replay',
  label: 'Replay from the start',
  consequence:
    'Takes the gateway’s numbers and asks for every reply it holds. A fill seen before is not counted twice.',
  logonFrom: 0,
};

const skipAll: HaltChoice = {
  id: 'skip',
  label: 'Skip what was missed',
  consequence:
    'Logs on with -1, so nothing is replayed. Fills and cancels can be lost: check open orders with the exchange.',
  logonFrom: -1,
};

export function plainHalt(reason: string): Halt {
  return { reason, choices: [retry] };
}

export function haltForLogonReject(
  { cause, reason, lastSent }: LogonRejectSignal,
  numbering: Numbering,
): Halt | undefined {
  if (cause === 'passing') return undefined;
  if (cause === 'lasting') return plainHalt(`Logon refused. ${reason}.`);
  return {
    reason: `Logon refused. ${reason}. The journal has replies up to ${grouped(numbering.lastInSeq)}, and the gateway says it has sent ${grouped(lastSent)}.`,
    choices: [replayAll, skipAll, retry],
  };
}

/** A gateway's figure that is ours or lower is simply taken. A journal new to the login may adopt any. */
export function haltForLogonReply(gatewayLastSeq: number, numbering: Numbering): Halt | undefined {
  const { everLoggedOn, lastOutSeq, lastInSeq, lastInSeqBeforeRestart } = numbering;
  if (!everLoggedOn || gatewayLastSeq <= lastOutSeq) return undefined;
  if (lastInSeqBeforeRestart !== null) {
    const goOn: HaltChoice = {
      id: 'continue',
      label: 'Go on from the day before',
      consequence: `Keeps counting from reply ${grouped(lastInSeqBeforeRestart)}. Right if the gateway has not restarted.`,
      logonFrom: lastInSeqBeforeRestart,
    };
    return {
      reason: `A new trading day has begun, but the gateway has already counted ${grouped(gatewayLastSeq)} from this login. It has not restarted its numbers, or another program has used the login today.`,
      choices: [goOn, replayAll, retry],
    };
  }
  const adopt: HaltChoice = {
    id: 'adopt',
    label: 'Take the gateway’s number',
    consequence: 'Replays what is missing. Orders that this journal never sent are shown from their replies alone.',
    logonFrom: lastInSeq,
  };
  return {
    reason: `The gateway has had requests up to ${grouped(gatewayLastSeq)}, but this journal has sent only ${grouped(lastOutSeq)}. Another program may have used the login, or the journal lost its last entries.`,
    choices: [adopt, skipAll, retry],
  };
}

export function haltForRepeatedFailure(reason: string, afterGapSeq?: number): Halt {
  const halt = plainHalt(`The same failure happened twice, so reconnection has stopped. ${reason}.`);
  if (afterGapSeq === undefined) return { ...halt, choices: [retry, skipAll] };
  const skipGap: HaltChoice = {
    id: 'skip-gap',
    label: 'Skip the missing replies',
    consequence: `Goes on from reply ${grouped(afterGapSeq)}. A fill or a cancel in the gap is lost.`,
    logonFrom: afterGapSeq - 1,
  };
  return { ...halt, choices: [retry, skipGap] };
}
