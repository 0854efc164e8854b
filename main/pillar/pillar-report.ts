import { checkTraffic, type PillarReport } from '#shared/pillar/pillar-check';
import type { Seen } from '#shared/pillar/rule';
import { UserError } from '#shared/problem';
import { requestOf, versionOf } from '#shared/protocol/utp/request-rules';
import type { Environment } from '#shared/settings/session-settings';
import { NO_TIME } from '../capture/observer';
import { decode } from '../codec/decode';
import { dialects } from '../dialects/dialects';
import { asUtp } from '../dialects/utp/typed';
import {
  type Archive,
  gapsIn,
  latestDayIn,
  type OurDay,
  optionsLeftOut,
  ourDay,
  UNDATED,
} from '../firm-output/our-day';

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
      yield {
        session,
        version,
        timeUs: timeUs === NO_TIME ? null : timeUs,
        direction: body.kind,
        message,
        request: requestOf(message),
      };
    }
  }
}

/** Without a day, it takes the latest that the archive has. */
export function pillarReport(
  archive: Archive,
  day: string | undefined,
  environment: Environment | undefined,
): PillarReport {
  const chosenDay = day ?? latestDayIn(archive);
  if (chosenDay === '') throw new UserError(`There is no equities trading in ${archive.name}`);
  const ours = ourDay(archive, chosenDay, environment);
  const gaps = gapsIn(ours);
  const undated = chosenDay === UNDATED;
  return {
    day: undated ? 'an unknown day' : chosenDay,
    source: ours.description,
    ...checkTraffic(trafficOf(ours)),
    incomplete: gaps.length > 0,
    notices: [
      ...optionsLeftOut(ours, 'The report'),
      ...gaps,
      ...(undated ? ['The input has no timestamps, so the two throttles were not checked'] : []),
    ],
  };
}
