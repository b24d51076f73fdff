// For tests that decide when a transaction ends, which no request can.
export { parseDatabaseUrl } from '../../src/platform/config/database-url.js';
export { openDatabase } from '../../src/platform/database/open-database.js';
