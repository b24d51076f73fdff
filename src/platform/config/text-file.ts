import { readFileSync } from 'node:fs';
import { StartupError } from './startup-error.js';

const ENCODINGS_BY_MARK: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };

/** Reads a file as any editor may have saved it: with a byte-order mark, or as UTF-16. */
export function readTextFile(path: string, description: string): string {
  let text: string;
  try {
    const bytes = readFileSync(path);
    text = new TextDecoder(ENCODINGS_BY_MARK[bytes.toString('hex', 0, 2)] ?? 'utf-8').decode(bytes);
  } catch (error) {
    throw new StartupError(
      `${description} cannot be read (${String((error as NodeJS.ErrnoException).code)}).`,
    );
  }
  if (text.includes('\0')) throw new StartupError(`${description} is not UTF-8 text.`);
  return text;
}
