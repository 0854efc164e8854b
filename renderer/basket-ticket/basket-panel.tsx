import './basket.css';
import { type DragEvent, type ReactNode, useEffect, useRef } from 'react';
import { grouped } from '#shared/decimal';
import { counted } from '#shared/words';
import { useNavigation } from '../shell/navigation';
import { Button } from '../ui/button';
import { isDialogOpen } from '../ui/dialog';
import { Callout, Facts } from '../ui/notes';
import { shortcutOf } from '../ui/shortcut';
import { sideFacts, stageFacts } from './basket-words';
import { BASKET_PANEL, mayDiscard, openFile, openPasted, openPreview, useIntake } from './open-basket';
import { stopSending } from './sending';
import { clearBasket, type LoadedBasket, useBasket } from './store';

const EXAMPLE =
  'Paste rows here, with their header:\n\nSide   Qty   Symbol   Price\nB      500   IBM      214.35\nSS     200   BRK.B    MKT';

export function BasketPanel(): ReactNode {
  const { basket, work } = useBasket();
  const wanted = useNavigation(({ wantedPanel }) => wantedPanel);
  const panel = useRef<HTMLElement>(null);
  const sending = work?.kind === 'sending';

  // The wait lets the tab come to the front, or the preview close.
  useEffect(() => {
    if (wanted?.id !== BASKET_PANEL && !sending) return undefined;
    const target = sending ? '.basket-action' : '.basket-action, textarea';
    const timer = setTimeout(() => isDialogOpen() || panel.current?.querySelector<HTMLElement>(target)?.focus(), 30);
    return () => clearTimeout(timer);
  }, [wanted, sending]);

  const onDrop = (event: DragEvent): void => {
    const file = event.dataTransfer.files.item(0);
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  };

  return (
    <section
      ref={panel}
      className="basket"
      aria-label="Basket ticket"
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
      onKeyDown={({ key }) => key === 'Escape' && stopSending()}
    >
      {basket && <BasketInHand basket={basket} />}
      {!work && <Intake />}
    </section>
  );
}

function Intake(): ReactNode {
  const { text, error } = useIntake();
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      {error && <Callout tone="bad">{error}</Callout>}
      <textarea
        className="input mono"
        aria-label="Basket rows"
        placeholder={EXAMPLE}
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => useIntake.setState({ text: target.value, error: '' })}
        onPaste={(event) => {
          if (text.trim() !== '') return;
          event.preventDefault();
          void openPasted(event.clipboardData.getData('text/plain'));
        }}
        onKeyDown={(event) => shortcutOf(event) === 'Ctrl Enter' && !event.repeat && openPasted(text)}
      />
      <div className="basket-buttons">
        {text.trim() !== '' && (
          <Button look="primary" shortcut="Ctrl Enter" onClick={() => openPasted(text)}>
            Preview
          </Button>
        )}
        <Button onClick={() => picker.current?.click()}>Open a file…</Button>
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        accept=".csv,.tsv,.tab,.txt"
        onChange={({ target }) => {
          const file = target.files?.item(0);
          if (file) void openFile(file);
          // Choosing the same file again must count as a change.
          target.value = '';
        }}
      />
    </>
  );
}

function BasketInHand({ basket }: { basket: LoadedBasket }): ReactNode {
  const { tally, work, halt } = useBasket();
  const { sent, held, ready, wrong, refused, unknown } = tally.stages;
  const sending = work?.kind === 'sending';
  const waiting = ready + wrong + held + refused;
  const next =
    held > 0 && ready === 0
      ? `Review ${counted(held, 'held row')}…`
      : waiting > 0
        ? 'Review and send…'
        : 'Show the rows…';
  return (
    <>
      <header>
        <h3 className="strong">{basket.name}</h3>
        <Button look="quiet" disabled={!!work} onClick={async () => (await mayDiscard()) && clearBasket()}>
          Clear
        </Button>
      </header>
      {work && (
        <label className="basket-progress">
          {sending ? 'Sending' : 'Checking'} {grouped(work.done)} of {grouped(work.total)}
          <progress value={work.done} max={work.total} />
        </label>
      )}
      {!work && halt && ready + held + unknown > 0 && <Callout tone="warning">Sending has stopped. {halt}</Callout>}
      {!work && sent > 0 && waiting + unknown === 0 && <Callout tone="good">Sent {counted(sent, 'order')}</Callout>}
      {/* One button for both jobs keeps the focus when sending ends. Neither job sends anything. */}
      <Button
        className="basket-action"
        look={sending ? 'danger' : waiting > 0 ? 'primary' : 'plain'}
        shortcut={sending ? 'Esc' : undefined}
        disabled={work?.kind === 'checking'}
        onKeyDown={(event) => event.key === 'Enter' && event.repeat && event.preventDefault()}
        onClick={sending ? stopSending : openPreview}
      >
        {sending ? 'Stop sending' : next}
      </Button>
      <Facts facts={{ ...stageFacts(tally), ...sideFacts(tally) }} />
    </>
  );
}
