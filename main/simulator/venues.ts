import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { EquitiesVenue } from './equities/equities-venue';
import { OptionsVenue } from './options/options-venue';
import type { Venue, VenueOptions } from './venue';

export function venueFor(protocol: ProtocolId, options: VenueOptions): Venue {
  return protocol === 'ugw' ? new OptionsVenue(options) : new EquitiesVenue(protocols[protocol], options);
}
