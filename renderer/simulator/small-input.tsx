import { type ReactNode, useState } from 'react';
import { countIn, priceIn } from './typed-values';

interface SmallInputProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** What a blank stands for. */
  readonly placeholder?: string;
  readonly width?: number;
}

/** A figure in a toolbar, beside the button that uses it. */
export function SmallInput({ label, onChange, width = 78, ...input }: SmallInputProps): ReactNode {
  return (
    <input
      className="input right"
      style={{ flex: 'none', width }}
      aria-label={label}
      title={label}
      autoComplete="off"
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => onChange(target.value)}
      {...input}
    />
  );
}

/** The quantity and price of a tester's fill, and their inputs. */
export function useFillTerms(): [read: () => { qty?: number; price?: string }, inputs: ReactNode] {
  const [qty, setQty] = useState('');
  const [price, setPrice] = useState('');
  const inputs = (
    <>
      <SmallInput label="Fill quantity" placeholder="All" value={qty} onChange={setQty} width={64} />
      <SmallInput label="Fill price" placeholder="At limit" value={price} onChange={setPrice} />
    </>
  );
  return [() => ({ qty: countIn('Fill quantity', qty), price: priceIn('Fill price', price) }), inputs];
}
