// A program as it was written for the first release. It is compiled, never run, and must not be adapted.
import type { components, operations, paths } from 'carrel';
import createClient from 'openapi-fetch';

type Schemas = components['schemas'];

const api = createClient<paths>({ baseUrl: 'http://127.0.0.1:3000' });
const query = { group: 'club' };

function explain(problem: Schemas['Problem']): string {
  if (problem.code === 'precondition-failed') return problem.title;
  const faults: Schemas['Fault'][] = problem.errors ?? [];
  const places = faults.map(({ pointer, parameter, detail }) => pointer ?? parameter ?? detail);
  return [problem.type, problem.status.toFixed(), problem.detail, problem.requestId, ...places].join(' ');
}

function dataOf<Data>({ data, error }: { data?: Data; error?: Schemas['Problem'] }): Data {
  if (data === undefined) throw new Error(error && explain(error));
  return data;
}

export async function folders(
  id: Schemas['Id'],
): Promise<[string, string | null, number, number | undefined]> {
  const params = { path: { id }, query };
  const body: Schemas['FolderPut'] = { name: 'Novels', parent: null };
  await api.PUT('/folders/{id}', { params: { ...params, header: { 'If-None-Match': '*' } }, body });
  const folder: Schemas['Folder'] = dataOf(await api.GET('/folders/{id}', { params }));
  await api.PUT('/folders/{id}', { params, body: folder });
  await api.PATCH('/folders/{id}', { params, body: folder });
  await api.PATCH('/folders/{id}', {
    params: { ...params, header: { 'If-Match': folder.etag } },
    body: { parent: 'top' },
  });
  const page: Schemas['FolderPage'] = dataOf(
    await api.GET('/folders', {
      params: { query: { ...query, parent: [id], root: false, limit: 5, cursor: 'c', total: true } },
    }),
  );
  const listed: Schemas['ListedFolder'][] = page.items;
  const batch: Schemas['FolderBatchResult'] = dataOf(
    await api.PATCH('/folders', {
      params: { query },
      body: { put: listed, patch: [folder, { id, name: 'Poems', ifMatch: folder.etag }], delete: [{ id }] },
    }),
  );
  await api.PATCH('/folders', { body: { put: batch.items } });
  await api.DELETE('/folders/{id}', {
    params: { path: { id }, query: { recursive: true, mergeInto: 'top' } },
  });
  return [
    folder.name,
    folder.parent,
    listed.reduce((sum, { readingCount }) => sum + readingCount, 0),
    page.total,
  ];
}

export async function readings(id: string): Promise<(string | null)[]> {
  const params = { path: { id }, query };
  const body: Schemas['ReadingPut'] = {
    kind: 'book',
    title: 'Emma',
    authors: ['Jane Austen'],
    isbn: null,
    url: null,
    notes: null,
    folders: ['novels'],
  };
  const created: Schemas['Reading'] = dataOf(await api.PUT('/readings/{id}', { params, body }));
  const reading = dataOf(
    await api.GET('/readings/{id}', { params: { ...params, header: { 'If-None-Match': created.etag } } }),
  );
  await api.PUT('/readings/{id}', { params, body: { ...reading, title: 'Persuasion' } });
  const patches: Schemas['ReadingPatch'][] = [
    reading,
    { kind: null, authors: null, folders: null },
    { folders: { add: ['a'], remove: ['b'] } },
  ];
  for (const patch of patches) await api.PATCH('/readings/{id}', { params, body: patch });
  await api.DELETE('/readings/{id}', { params: { ...params, header: { 'If-Match': reading.etag } } });
  const { title, isbn, url, notes, authors, folders, createdAt, updatedAt, kind } = reading;
  return [
    title,
    isbn,
    url,
    notes,
    ...authors,
    ...folders,
    createdAt,
    updatedAt,
    kind === 'discussion' ? null : kind,
  ];
}

export async function search(
  sort: 'title' | '-title' | 'createdAt' | '-createdAt' | 'updatedAt' | '-updatedAt',
  own: Schemas['Reading'],
): Promise<string | null> {
  const filter: operations['listReadings']['parameters']['query'] = {
    ...query,
    folder: ['a'],
    id: ['b'],
    notFolder: ['c'],
    match: 'all',
    recursive: true,
    filed: true,
    kind: own.kind,
    q: 'emma',
    sort,
    limit: 5,
    cursor: 'c',
    total: true,
  };
  const page = dataOf(await api.GET('/readings', { params: { query: filter } }));
  if (typeof page === 'string') return page;
  const found: Schemas['Reading'][] = page.items;
  // A program that keeps a page up to date puts single readings into it.
  page.items.unshift(own);
  const kept: Schemas['ReadingPage'] = { items: found, next: page.next };
  const body: Schemas['ReadingBatch'] = {
    put: page.items,
    patch: [own, { id: 'a', folders: { add: ['b'] } }],
    delete: [{ id: 'c', ifMatch: own.etag }],
  };
  const result = dataOf(await api.PATCH('/readings', { params: { query }, body }));
  return 'items' in result ? result.items.map(({ id }) => id).join() : kept.next;
}

export async function copyLibrary(): Promise<string[]> {
  const file: string = dataOf(
    await api.GET('/readings', { params: { query: { format: 'csv' } }, parseAs: 'text' }),
  );
  const result = dataOf(
    await api.PATCH('/readings', {
      params: { query: { ...query, dryRun: true, dateOrder: 'dmy' } },
      headers: { 'Content-Type': 'text/csv' },
      body: file,
      bodySerializer: (text) => text,
    }),
  );
  if ('items' in result) return [];
  const report: Schemas['ImportReport'] = result;
  const { format, created, updated, unchanged, foldersCreated, warnings } = report;
  return [
    format === 'goodreads' ? 'Goodreads' : format,
    (created + updated + unchanged + foldersCreated).toFixed(),
    ...report.ignoredColumns,
    ...warnings.map(({ line, column, detail }) => column ?? line.toFixed() + detail),
  ];
}

export async function groups(id: string): Promise<string[]> {
  const params = { path: { id } };
  const ada: Schemas['Member'] = { reader: 'ada', role: 'owner' };
  await api.PUT('/groups/{id}', { params, body: { name: 'Club', members: [ada] } });
  const group: Schemas['Group'] = dataOf(await api.GET('/groups/{id}', { params }));
  const members: Schemas['Member'][] = group.members;
  await api.PUT('/groups/{id}', { params, body: group });
  await api.PATCH('/groups/{id}', { params, body: group });
  await api.PATCH('/groups/{id}', {
    params,
    body: { members: [...members, { reader: 'ben', role: 'editor' }] },
  });
  await api.PATCH('/groups/{id}', {
    params,
    body: { members: { add: [{ reader: 'cy', role: 'viewer' }], remove: ['ben'] } },
  });
  await api.DELETE('/groups/{id}', { params });
  const page: Schemas['GroupPage'] = dataOf(
    await api.GET('/groups', { params: { query: { limit: 5, cursor: 'c', total: true } } }),
  );
  return [
    ...page.items.map(({ name }) => name),
    ...members.filter(({ role }) => role === 'owner').map(({ reader }) => reader),
  ];
}

function labelOf(change: Schemas['Change']): string | null | undefined {
  if (change.deleted) return change.id;
  switch (change.type) {
    case 'folder':
      return change.resource?.name;
    case 'reading':
      return change.resource?.title;
    default:
      return change satisfies never;
  }
}

export async function follow(
  since: string,
  copy: Map<string, Schemas['Folder'] | Schemas['Reading'] | null>,
): Promise<(string | null | undefined)[]> {
  const page = dataOf(
    await api.GET('/changes', {
      params: { query: { ...query, since, limit: 5 }, header: { 'Last-Event-ID': since } },
    }),
  );
  if (typeof page === 'string') return [];
  const { items, cursor, more }: Schemas['ChangePage'] = page;
  for (const change of page.items) {
    copy.set(change.id, change.resource);
    if (change.type === 'reading' && change.resource)
      await api.PUT('/readings/{id}', { params: { path: { id: change.id } }, body: change.resource });
  }
  return [...items.map(labelOf), more ? cursor : null];
}
