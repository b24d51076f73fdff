import type { Conversation, Speaker } from '../../support/conversation.js';
import type { Dice } from '../../support/dice.js';
import { fillLibrary, FOLDER_IDS, foundClub, READING_IDS, someFolder, someReading } from './library.js';

const aReading = (dice: Dice) => `/readings/${dice.pick(READING_IDS)}`;
const aFolder = (dice: Dice) => `/folders/${dice.pick(FOLDER_IDS)}`;

function someMove(dice: Dice) {
  const [added, ...remove] = dice.some(FOLDER_IDS, 1, 3);
  return { folders: { add: [added], remove } };
}

function someBatch(dice: Dice, ids: string[], fields: (dice: Dice) => object) {
  const [first, second, third, fourth] = dice.some(ids, 4, 4);
  const put = [first, second].map((id) => ({ id, ...fields(dice) }));
  const patch = [{ id: third, ...dice.fieldsOf(fields(dice), 1, 2) }];
  return dice.fieldsOf({ put, patch, delete: [{ id: fourth }] }, 1, 3);
}

const WRITES: ((dice: Dice, api: Speaker) => Promise<unknown>)[] = [
  (dice, api) => api.put(aReading(dice), someReading(dice)),
  (dice, api) => api.put(aReading(dice), dice.fieldsOf(someReading(dice), 0, 3)),
  (dice, api) => api.patch(aReading(dice), dice.fieldsOf(someReading(dice), 0, 3)),
  (dice, api) =>
    api.patch(aReading(dice), someMove(dice), { 'content-type': 'application/merge-patch+json' }),
  (dice, api) => api.patch(aReading(dice), { [dice.pick(Object.keys(someReading(dice)))]: null }),
  (dice, api) => api.delete(aReading(dice)),
  (dice, api) => api.patch('/readings', someBatch(dice, READING_IDS, someReading)),
  (dice, api) => api.put(aFolder(dice), someFolder(dice)),
  (dice, api) => api.patch(aFolder(dice), dice.fieldsOf(someFolder(dice), 1, 2)),
  (dice, api) => api.patch('/folders', someBatch(dice, FOLDER_IDS, someFolder)),
  async (dice, api) => {
    const path = aFolder(dice);
    await api.delete(path + dice.pick(['', '?recursive=true', `?mergeInto=${dice.pick(FOLDER_IDS)}`]));
    await api.put(path, someFolder(dice));
  },
];

/** Random writes in two libraries, each followed through its feed. */
export async function writes(talk: Conversation): Promise<void> {
  const { dice } = talk;
  await fillLibrary(dice, talk.as('ada'));
  await foundClub(talk);
  const libraries = [
    { writers: [talk.as('ada')], follower: talk.as('ada'), since: '' },
    {
      writers: ['ada', 'ben'].map((reader) => talk.as(reader, 'club')),
      follower: talk.as('cy', 'club'),
      since: '',
    },
  ];
  for (let round = 0; round < 18; round++) {
    const library = libraries[round % 2];
    const { writers, follower } = library;
    for (let write = 0; write < 12; write++) await dice.pick(WRITES)(dice, dice.pick(writers));
    for (let page = 0, more = true; more && page < 10; page++) {
      const { body } = await follower.get(`/changes?limit=9${library.since}`);
      library.since = `&since=${body.cursor}`;
      more = body.more;
    }
    await follower.get(aReading(dice));
    await follower.get('/folders');
    // Without its folders, most writes to a library would be refused.
    for (const id of dice.some(FOLDER_IDS, 2, 2))
      await writers[0].put(`/folders/${id}`, { name: `Shelf ${'abcdefgh'[FOLDER_IDS.indexOf(id)]}` });
  }
  for (const { follower } of libraries) {
    await follower.get('/changes');
    await follower.get('/readings?total=true');
  }
}
