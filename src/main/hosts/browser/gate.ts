import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';

export function newToken(): string {
  return randomBytes(24).toString('hex');
}

function isSame(given: string, secret: string): boolean {
  const [first, second] = [Buffer.from(given), Buffer.from(secret)];
  return first.length === second.length && timingSafeEqual(first, second);
}

/**
 * The path that a request asks for below the token, or undefined if it is to be refused.
 * The token is in the path because a cookie would also go to every other server on this computer.
 */
export function admittedPath({ headers, socket, url = '' }: IncomingMessage, token: string): string | undefined {
  const host = `${LOOPBACK}:${socket.localPort}`;
  // Another Host is a name that somebody has pointed at this computer; another Origin is a page that is not ours.
  if (headers.host !== host || (headers.origin !== undefined && headers.origin !== `http://${host}`)) return undefined;
  const [, given = '', path] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  return isSame(given, token) ? path : undefined;
}
