import type { components } from './schema.js';

export type Schemas = components['schemas'];

export type Folder = Schemas['Folder'];
export type Reading = Schemas['Reading'];
export type Post = Schemas['Post'];
export type Mark = Schemas['Mark'];
export type Group = Schemas['Group'];
export type HistoryItem = Schemas['HistoryItem'];
export type Change = Schemas['Change'];
export type MarkChange = Schemas['MarkChange'];
export type ImportReport = Schemas['ImportReport'];
export type Problem = Schemas['Problem'];
