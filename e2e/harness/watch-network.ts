// Loaded into the app's process and its workers. The app opens no connection at all, so any attempt is written down.
import dgram from 'node:dgram';
import { appendFileSync } from 'node:fs';
import net from 'node:net';
import { inspect } from 'node:util';
import { outsideRequestsFile } from './session.ts';

function refuse(...args: unknown[]): never {
  appendFileSync(outsideRequestsFile(process.env.CROSSWISE_HOME!), `${inspect(args, { breakLength: Infinity })}\n`);
  throw new Error('Crosswise must not touch the network.');
}

net.Socket.prototype.connect = refuse;
dgram.Socket.prototype.send = refuse;
