export { type Answer, Carrel, type CarrelOptions, type ImportOptions } from './carrel.js';
export { CarrelError } from './carrel-error.js';
export type { Conflict, Local, Notice, Patch } from './replica/edits.js';
export { Replica, type ReplicaOptions } from './replica/replica.js';
export { indexedDbStorage, memoryStorage, type ReplicaStorage } from './replica/storage.js';
export type { components, operations, paths } from './schema.js';
export type { StreamEvent, StreamOptions } from './stream.js';
export type * from './types.js';
