// The texts are plain on purpose: how digits, signs and accents sort and are found may be improved.
import { range } from '../../../support/client.js';
import type { Conversation, Speaker } from '../../support/conversation.js';
import type { Dice } from '../../support/dice.js';

export const WORDS = 'River garden Winter letters Empire silence Harvest ocean Island memory'.split(' ');
export const FOLDER_IDS = range(8).map((n) => `f${n}`);
export const READING_IDS = range(16).map((n) => `r${n}`);

const AUTHORS = ['Jane Austen', 'Frank Herbert', 'Toni Morrison', 'Homer'];
const ISBNS = ['0441172717', '978-0-14-143958-7', '9780306406157'];

export function someReading(dice: Dice) {
  return {
    kind: dice.pick(['book', 'book', 'discussion']),
    title: dice.oneIn(8) ? null : dice.some(WORDS, 1, 2).join(' '),
    authors: dice.some(AUTHORS, 0, 2),
    isbn: dice.oneIn(4) ? dice.pick(ISBNS) : null,
    url: dice.oneIn(5) ? 'https://example.org/a?b=c' : null,
    notes: dice.oneIn(3) ? dice.some(WORDS, 1, 2).join('\n') : null,
    folders: dice.some(FOLDER_IDS, 0, 3),
  };
}

export const someFolder = (dice: Dice) => ({
  name: dice.pick(WORDS),
  parent: dice.oneIn(2) ? dice.pick(FOLDER_IDS) : null,
});

/** Three folders at the top with five below them, and readings made partly together and partly one by one. */
export async function fillLibrary(dice: Dice, api: Speaker): Promise<void> {
  const parents = [null, null, null, 'f0', 'f0', 'f1', 'f3', 'f6'];
  await api.patch('/folders', {
    put: FOLDER_IDS.map((id, n) => ({ id, name: WORDS[n], parent: parents[n] })),
  });
  await api.patch('/readings', { put: READING_IDS.slice(0, 10).map((id) => ({ id, ...someReading(dice) })) });
  for (const id of READING_IDS.slice(10)) await api.put(`/readings/${id}`, someReading(dice));
}

/** Ada owns "club", Ben edits and Cy views. Dee is a stranger to it. */
export async function foundClub(talk: Conversation): Promise<void> {
  const members = Object.entries({ ada: 'owner', ben: 'editor', cy: 'viewer' }).map(([reader, role]) => ({
    reader,
    role,
  }));
  await talk.as('ada').put('/groups/club', { name: 'Book club', members });
  await fillLibrary(talk.dice, talk.as('ben', 'club'));
}
