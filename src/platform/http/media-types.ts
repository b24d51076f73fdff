import type { IncomingMessage } from 'node:http';
import Negotiator from 'negotiator';

export const JSON_TYPE = 'application/json';
export const MERGE_PATCH_TYPE = 'application/merge-patch+json';
export const PROBLEM_TYPE = 'application/problem+json';

type WithHeaders = Pick<IncomingMessage, 'headers'>;

/** The type to answer in, if the request takes any. JSON is always on offer, and wins a tie. */
export function preferredType(request: WithHeaders, others: string[]): string | undefined {
  if (!request.headers.accept) return JSON_TYPE;
  // With the charset on offer, "application/json; charset=utf-8" is matched too.
  const [chosen] = new Negotiator(request).mediaTypes(
    [JSON_TYPE, ...others].map((type) => `${type};charset=utf-8`),
  );
  return chosen?.slice(0, chosen.indexOf(';'));
}

export function contentTypeOf(request: WithHeaders): { type: string; charset: string | undefined } {
  const header = request.headers['content-type']?.toLowerCase() ?? '';
  return {
    type: (header.split(';', 1)[0] ?? '').trim(),
    charset: /;\s*charset="?([\w.:-]+)/.exec(header)?.[1],
  };
}
