import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProtocolId } from '#shared/protocol/protocol';
import { counted } from '#shared/words';
import { showPanel } from '../shell/navigation';
import { Button, IconButton } from '../ui/button';
import { choicesOf, Select } from '../ui/fields';
import { copyText } from '../ui/hand-over';
import { Segmented } from '../ui/segmented';
import { MarketClock } from './market-clock';
import { steer } from './steer';
import { showGateway, useSimulator } from './store';
import type { Watched } from './watching';

const gateways = choicesOf<ProtocolId>({
  'utp-1.4': 'Equities, UTPDirect 1.4',
  'utp-1.1': 'Equities, UTPDirect 1.1',
  ugw: 'Options, UGW',
});

function failEngine(retain: boolean): void {
  void steer({ kind: 'engine-failure', retain }, 'The matching engine failed');
}

function setMode(mode: 'automatic' | 'manual'): void {
  showPanel(mode === 'manual' ? 'held-requests' : 'open-orders');
  void steer({ kind: 'manual', on: mode === 'manual' });
}

export function ExchangePanel({ snapshot }: Watched): ReactNode {
  const protocol = useSimulator((state) => state.protocol);
  const { address, manual, held } = snapshot;
  const modes = choicesOf({
    automatic: 'Answer at once',
    manual: held.length > 0 ? `Holding ${counted(held.length, 'request')}` : 'Manual mode',
  });
  return (
    <section className="exchange" aria-label="Exchange controls">
      <div>
        <Select aria-label="Gateway" value={protocol} choices={gateways} onChange={showGateway} />
        {address && (
          <p className="exchange-address tone-quiet">
            Listening on <span className="mono">{address}</span>
            <IconButton icon={Copy} label="Copy the address" onClick={() => copyText(address, 'the address')} />
          </p>
        )}
      </div>
      <MarketClock snapshot={snapshot} protocol={protocol} />
      <Segmented label="Requests" value={manual ? 'manual' : 'automatic'} choices={modes} onChange={setMode} />
      <div className="even-row">
        <Button onClick={() => failEngine(false)}>Fail the engine</Button>
        {protocol === 'ugw' && (
          <Button title="Fail the engine, with live order retention" onClick={() => failEngine(true)}>
            Fail, retain orders
          </Button>
        )}
      </div>
    </section>
  );
}
