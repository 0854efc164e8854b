/** Each dialect's shipped cases against private simulators, from the start of the command to its report. */
import { execFileSync } from 'node:child_process';
import { protocolIds } from '#shared/protocol/protocol';
import { figure, scratchFolder, size } from './measure';

for (const protocol of protocolIds) {
  const folder = scratchFolder();
  const flags = ['--protocol', protocol, '--simulator', '--report', folder, '--data-dir', folder];
  const startMs = performance.now();
  execFileSync(process.execPath, ['dist/cli.cjs', 'certify', ...flags, ...size([], ['--only', 'fills'])], {
    stdio: 'ignore',
  });
  figure(`Rehearsing ${protocol}`, (performance.now() - startMs) / 1000, 's', { under: 30 });
}
