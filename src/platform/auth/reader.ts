import { label } from '../validation/text-rules.js';

/** Who every request is in local mode. */
export const LOCAL_READER = 'local';

/** OpenID Connect's limit for a subject. */
const MAX_READER_LENGTH = 255;

/** A reader is a token's subject, or the claim that stands for it, taken exactly as it is. */
export const aReader = label(MAX_READER_LENGTH);

/** An administrator's power. Each request has its own. */
export interface AdminPower {
  /** Set once the request does something that would be refused without it. The log shows it. */
  needed: boolean;
}
