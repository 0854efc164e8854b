import { userInfo } from 'node:os';

let name: string | undefined;

/** The operating-system user. A container may run under a user id that has no name. */
export function userName(): string {
  try {
    name ??= userInfo().username;
  } catch {
    name = `user ${process.getuid?.()}`;
  }
  return name;
}
