import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

const handedOut = new Set<number>();

/**
 * A port may stay unused for a while, before its server starts or while that is down. So none is given out
 * twice, also not by two of jest's workers, and all lie below those that the system picks for other sockets.
 */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = 16_384 + 4 * randomInt(4096) + (Number(process.env.JEST_WORKER_ID ?? 0) % 4);
    if (handedOut.has(port)) continue;
    handedOut.add(port);
    const listener = createServer().listen(port, '127.0.0.1');
    try {
      await once(listener, 'listening');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(listener.close(), 'close');
    return port;
  }
}
