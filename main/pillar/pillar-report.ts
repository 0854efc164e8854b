import { checkTraffic, type PillarReport } from '#shared/pillar/pillar-check';
import type { Seen } from '#shared/pillar/rule';
import { requestOf, versionOf } from '#shared/protocol/utp/request-rules';
import type { Environment } from '#shared/settings/session-settings';
import { decode } from '../codec/decode';
import { dialects } from '../dialects/dialects';
import { asUtp } from '../dialects/utp/typed';
import { type Archive, latestDayIn, noticesOf, type OurDay, ourDay } from '../firm-output/our-day';

/** Replies that were replayed after a reconnection are seen once. */
function* trafficOf({ streams }: OurDay): Generator<Seen> {
  for (const stream of streams) {
    const { protocol } = dialects[stream.source.protocol];
    const [session, version] = [stream.source.name, versionOf(protocol)];
    for (const { body, standing, timeUs } of stream.entries()) {
      if (body.kind === 'event' || standing === 'duplicate' || standing === 'unknown') continue;
      if (standing === 'gap' && !stream.source.observed) continue;
      const line = decode(protocol, body.frame);
      if (!line || line.type === 'L.1') continue;
      const message = asUtp(line);
      yield { session, version, timeUs, direction: body.kind, message, request: requestOf(message) };
    }
  }
}

/** Without a day, it takes the latest that the archive has. */
export function pillarReport(
  archive: Archive,
  day: string | undefined,
  environment: Environment | undefined,
): PillarReport {
  const ours = ourDay(archive, day ?? (latestDayIn(archive) || archive.today), environment);
  return {
    day: ours.day,
    source: ours.description,
    ...checkTraffic(trafficOf(ours)),
    notices: noticesOf(ours, 'The report'),
  };
}
