import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { EquitiesVenue } from './equities/equities-venue';
import type { Venue, VenueOptions } from './venue';

export function venueFor(protocol: ProtocolId, options: VenueOptions): Venue {
  return new EquitiesVenue(protocols[protocol], options);
}
