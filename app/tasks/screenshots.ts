import { bundleAll } from './bundle';
import { runPlaywright } from './playwright';

await bundleAll();
runPlaywright('test/screenshots');
