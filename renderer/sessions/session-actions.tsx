import { act } from '../engine/act';
import { call } from '../engine/call';
import { confirm } from '../ui/dialog';

/** Asks first if the session has live orders, and says what dropping its line does to them. */
export async function confirmDrop(session: string, title: string, action: string): Promise<boolean> {
  const cost = await call('costOfDrop', { session });
  return cost === '' || confirm({ title, body: <p>{cost}</p>, action });
}

export async function disconnect(session: string): Promise<void> {
  if (await confirmDrop(session, `Disconnect ${session}?`, 'Disconnect')) await act(call('disconnect', { session }));
}

export async function setArmed(session: string, armed: boolean): Promise<void> {
  const body = <p>Orders sent on {session} will be real. It stays armed until you disarm it or Buttonwood closes.</p>;
  if (!armed || (await confirm({ title: `Arm ${session} for production?`, body, action: `Arm ${session}` }))) {
    await act(call('arm', { session, armed }));
  }
}
