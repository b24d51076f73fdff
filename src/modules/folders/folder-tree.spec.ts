import { type FolderNode, MAX_DEPTH } from './folder.js';
import { FolderTree, type TreeEdit } from './folder-tree.js';

const folder = (id: string, parent: string | null = null, name = id): FolderNode => ({ id, parent, name });

/** Folders `${prefix}1` and so on, each inside the one before. */
const chain = (prefix: string, length: number): FolderNode[] =>
  Array.from({ length }, (_, n) => folder(`${prefix}${n + 1}`, n === 0 ? null : `${prefix}${n}`));

/** A folder is put, and an id is deleted. */
function treeAfter(existing: FolderNode[], ...changes: (FolderNode | string)[]): FolderTree {
  const edits = changes.map((change): TreeEdit => {
    const after = typeof change === 'string' ? undefined : change;
    const id = typeof change === 'string' ? change : change.id;
    const before = existing.find((node) => node.id === id);
    return { edit: { id }, namedParent: after?.parent, before, after, changed: true };
  });
  return new FolderTree(existing, edits);
}

function refusalOf(existing: FolderNode[], ...changes: (FolderNode | string)[]): unknown {
  try {
    treeAfter(existing, ...changes).check();
    return undefined;
  } catch (error) {
    return Reflect.get(error as object, 'code') ?? error;
  }
}

it('gives each depth as it is after the edits', () => {
  const tree = treeAfter([...chain('a', 2), ...chain('b', 2)], folder('b1', 'a2'));
  expect(['a1', 'a2', 'b1', 'b2'].map((id) => tree.depthOf(id))).toEqual([1, 2, 3, 4]);
});

it('needs a parent to exist after the edits, in whatever order they come', () => {
  expect(refusalOf([], folder('child', 'top'))).toBe('unknown-folder');
  expect(refusalOf([], folder('child', 'top'), folder('top'))).toBeUndefined();
  expect(refusalOf([folder('top')], folder('child', 'top'), 'top')).toBe('unknown-folder');
});

it('refuses a cycle, but lets a parent and its child change places', () => {
  expect(refusalOf(chain('a', 1), folder('a1', 'a1'))).toBe('folder-cycle');
  expect(refusalOf(chain('a', 3), folder('a1', 'a3'))).toBe('folder-cycle');
  expect(refusalOf(chain('a', 2), folder('a1', 'a2'), folder('a2'))).toBeUndefined();
});

it('counts the folders below a moved one towards the depth', () => {
  const existing = [...chain('a', MAX_DEPTH - 1), ...chain('b', 2)];
  expect(refusalOf(existing, folder('b1', `a${MAX_DEPTH - 2}`))).toBeUndefined();
  expect(refusalOf(existing, folder('b1', `a${MAX_DEPTH - 1}`))).toBe('folder-too-deep');
});

it('deletes a folder only if its children are deleted or moved too', () => {
  expect(refusalOf(chain('a', 2), 'a1')).toBe('folder-not-empty');
  expect(refusalOf(chain('a', 2), 'a1', 'a2')).toBeUndefined();
  expect(refusalOf(chain('a', 2), 'a1', folder('a2'))).toBeUndefined();
});

it('keeps names unique among siblings, ignoring case, and lets two swap theirs', () => {
  const existing = [folder('a', null, 'Poems'), folder('b', null, 'Plays')];
  expect(refusalOf(existing, folder('c', null, 'POEMS'))).toBe('name-taken');
  expect(refusalOf(existing, folder('c', 'b', 'Poems'))).toBeUndefined();
  expect(refusalOf(existing, folder('a', null, 'Plays'), folder('b', null, 'Poems'))).toBeUndefined();
});

it('lets look-alike names from the first release stay, but adds none', () => {
  const existing = [folder('a', null, 'Old books'), folder('b', null, 'Old  books')];
  expect(refusalOf(existing, folder('a', null, 'OLD books'))).toBeUndefined();
  expect(refusalOf(existing, folder('c', null, 'Old   books'))).toBe('name-taken');
});
