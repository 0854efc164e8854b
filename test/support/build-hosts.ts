import { bundleHosts } from '../../app/tasks/bundle';

/** The command-line tests run the real bundle, so it is built afresh for every run. */
export default async function build() {
  await bundleHosts();
}
