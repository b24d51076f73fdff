import type { Conversation, Speaker } from '../../support/conversation.js';
import type { Dice } from '../../support/dice.js';
import { fillLibrary, FOLDER_IDS, foundClub, READING_IDS, WORDS } from './library.js';

const SORTS = ['-createdAt', 'createdAt', 'updatedAt', '-updatedAt', 'title', '-title'];

function someFilters(dice: Dice): string[] {
  const [a, b, c] = dice.some(FOLDER_IDS, 3, 3);
  const recursive = dice.pick(['', '&recursive=true', '&recursive=false']);
  return [
    dice.pick([
      `folder=${a}`,
      `id=${a}`,
      `folder=${a},${b}&match=any`,
      `folder=${a}&folder=${b}`,
      `folder[]=${a}&folder[]=${b}`,
      `folder=f0,${a}&match=all`,
    ]) + recursive,
    `notFolder=${c}`,
    `filed=${dice.pick([true, true, false])}`,
    `kind=${dice.pick(['book', 'discussion'])}`,
    `q=${dice.pick([dice.pick(WORDS), dice.pick(WORDS).slice(0, 3).toUpperCase(), 'austen', 'fra+her', 'toni+riv'])}`,
  ];
}

/** Reads a list to its end, by cursor or by Link. The bound ends a list that would never end. */
async function pageThrough(dice: Dice, api: Speaker, path: string): Promise<void> {
  let answer = await api.get(path);
  for (let page = 1; answer.body.next && page < 20; page++) {
    const link = /<([^>]+)>; rel="next"/.exec(answer.headers.get('link') ?? '')?.[1] ?? '/no-link';
    const { pathname, search } = new URL(link, `http://127.0.0.1${path}`);
    answer = await (dice.oneIn(2)
      ? api.follow(pathname + search)
      : api.get(`${path}&cursor=${answer.body.next}`));
  }
}

export async function lists(talk: Conversation): Promise<void> {
  const { dice } = talk;
  const ada = talk.as('ada');
  await fillLibrary(dice, ada);
  await foundClub(talk);
  for (const id of dice.some(READING_IDS, 5, 5)) await ada.patch(`/readings/${id}`, { notes: 'Lent out' });
  for (const name of WORDS.slice(0, 4)) await ada.put(`/groups/${name}`, { name });

  for (const sort of SORTS) await pageThrough(dice, ada, `/readings?sort=${sort}&limit=5`);
  for (const path of [
    '/folders?limit=3&total=true',
    '/folders?root=true&limit=2',
    '/folders?root=false',
    '/folders?parent=f0&limit=1',
    '/folders?parent=f0,f1',
    '/folders?parent=f7',
    '/groups?limit=2&total=true',
  ])
    await pageThrough(dice, ada, path);
  for (let round = 0; round < 120; round++) {
    const options = dice.some(
      [`sort=${dice.pick(SORTS)}`, 'total=true', `limit=${3 + dice.below(4)}`, 'format=json'],
      1,
      3,
    );
    const query = [...dice.some(someFilters(dice), 1, 2), ...options].join('&');
    await pageThrough(dice, dice.pick([ada, talk.as('cy', 'club')]), `/readings?${query}`);
  }

  const { next } = (await ada.get('/readings?limit=2')).body;
  for (const path of [
    '/readings?limit=3',
    '/readings?sort=title',
    '/readings?kind=book',
    '/folders?limit=2',
    '/groups?limit=2',
  ])
    await ada.get(`${path}&cursor=${next}`);
  for (const path of [
    '/readings?folder=lost',
    '/readings?id=f0,lost&notFolder=gone',
    '/readings?notFolder=f0&recursive=true',
    '/readings?q=',
    '/readings?match=all&limit=2',
    '/readings?recursive=true&limit=2',
    '/folders?parent=lost',
    '/folders?parent=f0&root=true',
  ])
    await ada.get(path);
  for (const path of ['/readings', '/folders', '/groups', '/changes']) await talk.as('dee').get(path);
}
