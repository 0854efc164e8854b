import type { simulatorCommands, simulatorQueries } from '#shared/ipc/simulator-calls';
import { netQuote } from '#shared/simulator/net-quote';
import type { Phase, Quote } from '#shared/simulator/views';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function simulatorHandlers({ simulator }: Engine): Handlers<typeof simulatorQueries & typeof simulatorCommands> {
  return {
    simulatorSnapshot: ({ protocol, instrument }) => simulator?.snapshot(instrument, protocol) ?? null,
    simulatedQuote({ protocol, of }) {
      const venue = simulator?.gateway(protocol).exchange.venue;
      if (!venue) return null;
      const quoteOf = (instrument: string): Quote & { phase: Phase } => {
        const { phase = venue.phase(), bid = null, offer = null } = venue.book(instrument, 0) ?? {};
        return { phase, bid, offer };
      };
      if (typeof of === 'string') return quoteOf(of);
      const legs = of.map((leg) => ({ ...leg, ...quoteOf(leg.instrument) }));
      return { phase: legs.find(({ phase }) => phase !== 'open')?.phase ?? 'open', ...netQuote(legs) };
    },
    simulatorControl({ protocol, control }) {
      simulator?.control(control, protocol);
      return { problems: [] };
    },
  };
}
