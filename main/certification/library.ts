/** The cases that there are: those that ship with the app, and the user's own. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '#shared/problem';
import { optionVenues } from '#shared/settings/ugw-readings';
import { causeOf, counted, listed } from '#shared/words';
import type { DataFolder } from '../desk/data-folder';
import { decodeText } from '../input/text';
import { appliesTo, type Case } from './case';
import { type CaseFile, readCaseFile } from './case-file';
import { parametersOf, type Target } from './parameters';
import { type Plan, planOf } from './plan';

const MOST_FILE_BYTES = 1024 * 1024;
const MOST_MISTAKES_SHOWN = 30;

/** The build copies the folder beside the bundles, so the same name finds it in the source and in `dist/`. */
const shippedCases = join(__dirname, 'cases');

export function ownCases(folder: DataFolder): string {
  return join(folder.path, 'certification', 'cases');
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || /\.ya?ml$/i.test(entry.name)))
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap(filesAt);
}

export function casesInBytes(name: string, bytes: Buffer): CaseFile {
  if (bytes.length > MOST_FILE_BYTES) return { cases: [], mistakes: [`${name}: a case file has at most 1 MiB`] };
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  const garbled = lines.findIndex((line) => line.includes('\ufffd')) + 1;
  if (garbled > 0) return { cases: [], mistakes: [`${name}:${garbled}: this is not Unicode; save the file as UTF-8`] };
  return readCaseFile(name, lines.join('\n'));
}

const lastRead = new Map<string, { readonly stamp: string; readonly read: CaseFile }>();

/** A file is parsed again only once it has changed, and each in a turn of its own, so that no socket waits for long. */
async function casesInFile(file: string): Promise<CaseFile> {
  const stats = await stat(file);
  if (!stats.isFile() || stats.size > MOST_FILE_BYTES)
    return { cases: [], mistakes: [`${file}: not a file of at most 1 MiB`] };
  const stamp = `${stats.size} ${stats.mtimeMs}`;
  const known = lastRead.get(file);
  const read = known?.stamp === stamp ? known.read : casesInBytes(file, await readFile(file));
  lastRead.set(file, { stamp, read });
  return read;
}

/** Each path is a file, or a folder of `.yaml` files. */
export async function readCases(paths: readonly string[]): Promise<CaseFile> {
  const files: CaseFile[] = [];
  for (const path of paths) {
    try {
      for (const file of filesAt(path)) files.push(await casesInFile(file));
    } catch (error) {
      const cause = existsSync(path) ? causeOf(error) : 'there is no such file';
      files.push({ cases: [], mistakes: [`Cannot read ${path}: ${cause}`] });
    }
  }
  return { cases: files.flatMap(({ cases }) => cases), mistakes: files.flatMap(({ mistakes }) => mistakes) };
}

export function libraryOf(folder: DataFolder): Promise<CaseFile> {
  return readCases([shippedCases, ...[ownCases(folder)].filter(existsSync)]);
}

export interface Plans {
  readonly plans: Plan[];
  readonly mistakes: string[];
}

/** The cases that apply to the target. One with a mistake is left out. */
export function plansFor(library: CaseFile, target: Target): Plans {
  const mistakes = [...library.mistakes];
  const plans = new Map<string, Plan>();
  const cases = library.cases.filter(({ protocols }) => protocols.includes(target.protocol));
  for (const given of cases) {
    const venues = target.venue ? [target.venue] : optionVenues;
    const venue = venues.find((each) => appliesTo(given.only, target.protocol, each));
    if (!venue) continue;
    const before = mistakes.length;
    const plan = planOf(given, target, venue, mistakes);
    const twin = plans.get(given.id);
    if (twin) mistakes.push(`${given.where(['id'])}: ${given.id} is already the id of the case at ${twin.where([])}`);
    if (mistakes.length === before && plan.steps.length > 0) plans.set(given.id, plan);
  }
  return { plans: [...plans.values()], mistakes: [...new Set([...strayParameters(cases, target), ...mistakes])] };
}

function strayParameters(cases: readonly Case[], target: Target): string[] {
  const known = parametersOf(target, cases);
  return Object.keys(target.parameters)
    .filter((name) => !known.has(name))
    .map((name) => `There is no parameter "${name}". These cases have ${listed([...known.keys()], 'and')}`);
}

export function refuseMistakes(mistakes: readonly string[]): void {
  if (mistakes.length === 0) return;
  const more = mistakes.length - MOST_MISTAKES_SHOWN;
  const last = more > 0 ? [`…and ${counted(more, 'more mistake')}`] : [];
  throw new UserError([...mistakes.slice(0, MOST_MISTAKES_SHOWN), ...last, 'Nothing was sent.'].join('\n'));
}
