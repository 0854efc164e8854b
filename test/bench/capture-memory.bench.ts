/**
 * The peak resident memory of `decode --format jsonl` on a pcapng of ten million messages, as the system reports it when
 * the process exits. The capture takes 1.7 GB of the temporary folder.
 */
import { writeFileSync } from 'node:fs';
import { decodeArgs, timeDecoding, writeCapture } from './capture-file';
import { figure, size } from './measure';

const messages = size(10_000_000, 30_000);
const capture = writeCapture(messages);
const probe = `${capture}.cjs`;
writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");

const { seconds, stderr } = await timeDecoding(messages, process.execPath, ['-r', probe, ...decodeArgs(capture)]);
figure('decode to JSON lines', seconds, 's');
figure('peak memory', (Number(stderr) * 1024) / 1e6, 'MB', { under: 300 });
