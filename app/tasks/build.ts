import { bundleAll } from './bundle';

await bundleAll();
