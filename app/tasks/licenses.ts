import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const HEADING = 'Buttonwood’s built files contain the following packages, each under its own license.';

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [
    `${name} ${version} (${license})`,
    ...(texts.length > 0 ? texts : ['The package ships no license text.']),
  ].join('\n\n');
}

/** Writes the license of every package that one of these bundled files came from. */
export function writeLicenses(path: string, bundledFiles: readonly string[]): void {
  const folders = bundledFiles.flatMap((file) => {
    const folder = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file.replace('\0', ''))?.[0];
    return folder ? [resolve(folder)] : [];
  });
  const notices = new Set([...new Set(folders)].map(noticeOf).sort());
  writeFileSync(path, `${[HEADING, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
