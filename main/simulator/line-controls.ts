/** What a tester can do to a client's line. */
import { UserError } from '#shared/problem';
import type { LineControl } from '#shared/simulator/controls';
import { listed } from '#shared/words';
import { decode } from '../codec/decode';
import { encode } from '../codec/encode';
import type { ClientLine } from './client-line';
import type { Gateway } from './gateway';

export function controlLine(gateway: Gateway, control: LineControl): void {
  if (control.kind === 'refuse-logon') {
    gateway.doorkeeper.planned.set(control.login, { code: control.code, count: control.count ?? 1 });
    return;
  }
  const login = control.login ?? onlyLogin(gateway);
  switch (control.kind) {
    case 'send':
      send(gateway, login, control);
      break;
    case 'drop':
      connectedLine(gateway, login).drop('the tester dropped the line');
      break;
    case 'silence':
      connectedLine(gateway, login).setSilent(control.on);
      break;
    case 'skip-sequence':
      gateway.apply({ kind: 'send', login });
      break;
    case 'lose-replies':
      gateway.faultsOf(login).repliesToLose = control.count ?? 1;
      gateway.faultsOf(login).dropsAfterLoss = control.last ?? false;
      break;
    case 'delay':
      gateway.faultsOf(login).delayMs = control.ms;
      break;
    case 'split-frames':
      gateway.faultsOf(login).splitsFrames = control.on;
      break;
  }
}

function onlyLogin({ lines }: Gateway): string {
  const logins = [...lines].flatMap(({ account }) => account?.login ?? []);
  if (logins[0] === undefined) throw new UserError('No client is logged on');
  if (logins.length > 1) throw new UserError(`Say which login is meant: ${listed(logins)}`);
  return logins[0];
}

function connectedLine(gateway: Gateway, login: string): ClientLine {
  const line = gateway.lineOf(login);
  if (!line) throw new UserError(`${login} is not connected`);
  return line;
}

function send(gateway: Gateway, login: string, { type, fields = {} }: LineControl & { kind: 'send' }): void {
  const { dialect } = gateway.exchange;
  const line = decode(dialect.protocol, encode(dialect.protocol, { type, fields }));
  if (!line || dialect.protocol.byId.get(type)?.from === 'client') throw new UserError(`A gateway never sends ${type}`);
  if (dialect.signalOf(line)) connectedLine(gateway, login).signal(line);
  else gateway.apply({ kind: 'send', login, line });
}
