import { Problem } from '../../../common/problems/problem.js';
import { STORAGE_FAILED } from '../driver.js';
import { TransientError } from '../transaction.js';

export function translateSqliteError(error: unknown): unknown {
  const code = (error as NodeJS.ErrnoException).code ?? '';
  if (/^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(code)) return new TransientError(code, { cause: error });
  if (/^SQLITE_(FULL|IOERR|READONLY|CANTOPEN|NOMEM)/.test(code))
    return Problem.unavailable(STORAGE_FAILED, error);
  return error;
}
