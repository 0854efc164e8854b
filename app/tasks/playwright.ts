import { spawnSync } from 'node:child_process';

/** Runs the Playwright suite in a folder with the task's own arguments, and takes on its exit status. */
export function runPlaywright(folder: string): void {
  const args = ['node_modules/@playwright/test/cli.js', 'test', '-c', `${folder}/playwright.config.ts`];
  process.exitCode = spawnSync(process.execPath, [...args, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
}
