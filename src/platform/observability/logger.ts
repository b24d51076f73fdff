import type { LoggerService } from '@nestjs/common';
import { type DestinationStream, type Logger, pino, destination } from 'pino';
import { timestampOf } from '../../common/text/timestamp.js';

const FLUSH_BYTES = 4096;
const FLUSH_EVERY_MS = 100;
/** Lines are dropped past this, should nobody read the output. */
const MAX_BUFFERED_BYTES = 16 * 1024 * 1024;

/** JSON lines, or coloured text on a terminal. */
export async function standardOutput(): Promise<DestinationStream> {
  if (process.stdout.isTTY) {
    const { PinoPretty } = await import('pino-pretty');
    return PinoPretty({ singleLine: true, sync: true });
  }
  // Buffered, so that a slow reader of the log does not block requests. Pino flushes the rest at exit.
  const output = destination({
    sync: false,
    minLength: FLUSH_BYTES,
    maxLength: MAX_BUFFERED_BYTES,
    periodicFlush: FLUSH_EVERY_MS,
  });
  // A full disk under the log must not take the service down.
  return output.on('error', () => undefined);
}

export function createLogger(level: string, output: DestinationStream): Logger {
  return pino(
    {
      level,
      base: null,
      timestamp: () => `,"time":"${timestampOf(Date.now() * 1000)}"`,
      formatters: { level: (label) => ({ level: label }) },
    },
    output,
  );
}

/** Nest's start-up messages are logged at the debug level. */
export function nestLogger(logger: Logger): LoggerService {
  const at =
    (level: 'debug' | 'warn' | 'error') =>
    (message: unknown): void =>
      logger[level](String(message));
  return { log: at('debug'), debug: at('debug'), warn: at('warn'), error: at('error') };
}
