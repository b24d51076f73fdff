import type { Conversation, Speaker } from '../../support/conversation.js';

export const ROLES = { ada: 'owner', ben: 'editor', cy: 'commenter', dee: 'viewer' };
/** Eve is a stranger to the club. */
export const READERS = [...Object.keys(ROLES), 'eve'];

export const membersOf = (roles: Record<string, string>) =>
  Object.entries(roles).map(([reader, role]) => ({ reader, role }));

/** Two levels of folders, two books, and a passage of one with a discussion about it. */
export async function shelve(api: Speaker): Promise<void> {
  await api.patch('/folders', {
    put: [
      { id: 'term', name: 'Term', attributes: { colour: 'red' } },
      { id: 'week', name: 'Week', parent: 'term' },
      { id: 'lent', name: 'Lent' },
    ],
  });
  await api.put('/readings/dune', {
    title: 'Dune',
    notes: 'Sand',
    folders: ['week', 'lent'],
    positions: { week: 2 },
    attributes: { rating: 4 },
  });
  await api.put('/readings/emma', { title: 'Emma', folders: ['week'], positions: { week: 1 } });
  await api.put('/readings/part', { kind: 'passage', title: 'Part one', about: 'dune' });
  await api.put('/readings/talk', { kind: 'discussion', about: 'part' });
}

/** Gives the readers in the club's library, which Ben has filled. */
export async function foundClub(talk: Conversation): Promise<Speaker[]> {
  await talk.as('ada').put('/groups/club', { name: 'Book club', members: membersOf(ROLES) });
  await shelve(talk.as('ben', 'club'));
  return READERS.map((reader) => talk.as(reader, 'club'));
}

export async function lookAround(api: Speaker): Promise<void> {
  await getEach(api, '/folders?', ['', 'deleted=true']);
  await getEach(api, '/readings?', ['sort=createdAt', 'deleted=true']);
}

export async function getEach(api: Speaker, start: string, ends: string[]): Promise<void> {
  for (const end of ends) await api.get((start + end).replace(/\?$/, ''));
}

/** The path has a query. The bound ends a list that would never end. */
export async function pageThrough(api: Speaker, path: string): Promise<void> {
  let { next } = (await api.get(path)).body;
  for (let page = 0; next && page < 20; page++) ({ next } = (await api.get(`${path}&cursor=${next}`)).body);
}

/** Sends each value of each field by itself, beside the fields of a good body. */
export async function tryEach(
  send: (body: object) => Promise<unknown>,
  values: Record<string, unknown[]>,
  good: object = {},
): Promise<void> {
  for (const [field, choices] of Object.entries(values))
    for (const value of choices) await send({ ...good, [field]: value });
}
