/** Findings in the forms that the command line prints and a bundle keeps. */

import type { Finding, MessageLink } from '#shared/findings';
import { formatTimeUs, isoTimeUs } from '#shared/new-york-time';
import { printable } from '../../codec/dissect';
import { NO_TIME } from '../observer';

const SHOWN_LINKS = 6;

export function isoTimeOrNull(timeUs: number): string | null {
  return timeUs === NO_TIME ? null : isoTimeUs(timeUs);
}

export function wallTimeOrBlank(timeUs: number): string {
  return timeUs === NO_TIME ? '' : formatTimeUs(timeUs);
}

export function findingLine({ kind, severity, session, timeUs, summary, count, messages }: Finding): string {
  const links = messages.map(({ timeUs: sentUs, direction, type, seq, clOrdId }) => ({
    time: isoTimeOrNull(sentUs),
    direction,
    type,
    seq,
    clOrdId,
  }));
  return `${JSON.stringify({ kind, severity, session, time: isoTimeOrNull(timeUs), summary, count, messages: links })}\n`;
}

export function findingsText(findings: readonly Finding[]): string {
  return findings
    .flatMap(({ severity, session, timeUs, summary, messages }) => [
      [wallTimeOrBlank(timeUs), session, severity.padEnd(7), summary].filter(Boolean).join('  '),
      ...messages.slice(0, SHOWN_LINKS).map(linkText),
      ...(messages.length > SHOWN_LINKS ? ['    …'] : []),
    ])
    .map((line) => `${line.replace(/\p{Cc}/gu, printable)}\n`)
    .join('');
}

function linkText({ timeUs, direction, type, seq, clOrdId }: MessageLink): string {
  return `    ${[wallTimeOrBlank(timeUs), direction.padEnd(3), type, `#${seq}`, clOrdId].filter(Boolean).join('  ')}`;
}
