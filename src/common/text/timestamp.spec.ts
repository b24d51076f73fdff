import fc from 'fast-check';
import { timestampOf } from './timestamp.js';

it('writes every time from 1900 to 2200 as toISOString does', () => {
  const times = fc.integer({ min: Date.UTC(1900, 0), max: Date.UTC(2201, 0) });
  const property = fc.property(
    times,
    fc.nat(999),
    (ms, microseconds) => timestampOf(ms * 1000 + microseconds) === new Date(ms).toISOString(),
  );
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
