import type { simulatorCommands, simulatorQueries } from '#shared/ipc/simulator-calls';
import type { Engine } from './engine';
import type { Handlers } from './handlers';

export function simulatorHandlers({ simulator }: Engine): Handlers<typeof simulatorQueries & typeof simulatorCommands> {
  return {
    simulatorSnapshot: ({ protocol, instrument }) => simulator?.snapshot(instrument, protocol) ?? null,
    simulatedQuote({ protocol, instrument }) {
      const venue = simulator?.gateway(protocol).exchange.venue;
      const book = venue?.book(instrument, 0) ?? null;
      return venue ? { phase: book?.phase ?? venue.phase(), book } : null;
    },
    simulatorControl({ protocol, control }) {
      simulator?.control(control, protocol);
      return { problems: [] };
    },
  };
}
