import { expectConnected, test } from './fixtures';
import { expectContained, expectHeldByDesktop, expectOtherPageRefused } from './guard-steps';
import { startApp } from './hosts';

// Not through `launch`, which fails a test for the refusals that the page logs.
test('the page cannot reach Node or anywhere else, and no other page reaches the engine', async ({ dataDir }, {
  project,
}) => {
  const { page, kill } = await startApp(project.name, dataDir);
  try {
    await expectConnected(page);
    await expectContained(page);
    if (project.name === 'electron') {
      await expectOtherPageRefused(page);
      await expectHeldByDesktop(page);
    }
  } finally {
    await kill();
  }
});
