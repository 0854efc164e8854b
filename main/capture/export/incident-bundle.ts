import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding, Thresholds } from '#shared/findings';
import { UserError } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import type { SessionSettings } from '#shared/settings/session-settings';
import type { EntryBody, Source } from '../../journal/entry';
import { Examiner } from '../findings/examiner';
import { findingLine, findingsText } from '../findings/report';
import type { Visitor } from '../memory-scribe';
import { JournalCapture } from './journal-capture';
import { Mask } from './mask';
import { fillFile, writing } from './output-file';

export interface Incident {
  /** Shows every entry to the visitor, in order. */
  readonly read: (visit: Visitor) => Promise<unknown>;
  readonly sessions: readonly SessionSettings[];
  readonly thresholds: (source: Source) => Thresholds;
  readonly masked: boolean;
}

/** Saves the traffic, its findings and the sessions' settings in a new or empty folder. */
export async function saveIncident(path: string, incident: Incident): Promise<{ messages: number; findings: number }> {
  const present = writing(path, () => {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    return readdirSync(path);
  });
  if (present.length > 0) throw new UserError(`${path} is not empty. Name a new folder for the bundle`);

  const mask = incident.masked ? new Mask() : undefined;
  const sessions = incident.sessions.map((session) => ({
    ...session,
    login: mask?.login(session.login) ?? session.login,
    defaults: { ...session.defaults, account: mask?.account(session.defaults.account) ?? session.defaults.account },
  }));
  const examiner = new Examiner(incident.thresholds);
  const read = (visit: Visitor): Promise<unknown> =>
    incident.read((ledger, entry) => {
      examiner.examine(ledger, entry);
      visit(ledger, entry);
    });
  let messages = 0;
  await fillFile(join(path, 'capture.pcapng'), async (write) => {
    const capture = new JournalCapture(write);
    await (mask ? addMasked(capture, read, mask) : read(({ source }, entry) => capture.add(source, entry)));
    messages = capture.messages;
  });

  const hide = (text: string): string => mask?.text(text) ?? text;
  const findings = examiner
    .findings()
    .map((finding): Finding => ({ ...finding, session: hide(finding.session), summary: hide(finding.summary) }));
  const settings = sessions.map((session) => ({
    ...session,
    name: hide(session.name),
    firms: session.firms.map(hide),
  }));
  const files = {
    'findings.txt': findingsText(findings) || 'Nothing was found.\n',
    'findings.jsonl': findings.map(findingLine).join(''),
    'settings.json': `${JSON.stringify({ masked: incident.masked, sessions: settings }, null, 2)}\n`,
  };
  for (const [name, text] of Object.entries(files)) {
    writing(join(path, name), () => writeFileSync(join(path, name), text, { mode: 0o600 }));
  }
  return { messages, findings: findings.length };
}

/** The traffic is held until its end, since only then are all its secrets known. */
async function addMasked(capture: JournalCapture, read: Incident['read'], mask: Mask): Promise<void> {
  const held: { source: Source; timeUs: number; body: EntryBody }[] = [];
  await read(({ source, dialect }, { timeUs, body }) => {
    if (body.kind !== 'event') mask.meet(dialect.protocol, body.frame);
    held.push({ source, timeUs, body });
  });
  const sources = [...new Set(held.map(({ source }) => source))];
  // A login is not in the traffic if its line logged on before the day began.
  for (const { login } of sources) mask.login(login);
  const shown = new Map(sources.map((source) => [source, { ...source, name: mask.text(source.name) }]));
  for (const { source, timeUs, body } of held) {
    capture.add(shown.get(source) ?? source, { timeUs, body: mask.body(protocols[source.protocol], body) });
  }
}
