import type { HistoryItem } from 'carrel-client';
import { titleOf, useFolders, useHistory, useReading, useTrash } from '../data/queries';
import { at, useLibrary } from '../library';
import { counted, ListEnd, Time } from '../ui/parts';
import { useWrites } from '../ui/toast';

const DEEDS: Record<string, string> = {
  'reading.import': 'imported a file',
  'history.undo': 'undid a change',
};

export function History() {
  const { query, items = [] } = useHistory();
  const { nameOf } = useLibrary();
  const { undo } = useWrites();
  return (
    <section className="page">
      <header>
        <h2 tabIndex={-1}>History</h2>
      </header>
      <ul className="rows" aria-label="History">
        {items.map((item) => (
          <li key={item.id}>
            <div className="grow">
              <p id={item.id}>
                <strong>
                  <bdi>{nameOf(item.createdBy)}</bdi>
                </strong>{' '}
                <Deed item={item} />
              </p>
              <p className="faint">
                <Time of={item.createdAt} />
              </p>
            </div>
            {item.undone ? (
              <span className="faint">Undone</span>
            ) : (
              <button aria-describedby={item.id} onClick={() => undo(item.id)}>
                Undo
              </button>
            )}
          </li>
        ))}
      </ul>
      <ListEnd query={query} empty={items.length === 0 && 'Nothing has happened yet.'} />
    </section>
  );
}

function Deed({ item: { operation, counts, changes } }: { item: HistoryItem }) {
  const only = changes.length === 1 || operation === 'folder.delete' ? changes[0] : undefined;
  const before = only?.before as { title?: string; name?: string } | null | undefined;
  const reading = useReading(
    only?.type === 'reading' && only.action !== 'deleted' ? only.id : undefined,
  ).data;
  const folder = useFolders().data?.find(({ id }) => only?.type === 'folder' && id === only.id);
  const name = reading?.title ?? folder?.name ?? before?.title ?? before?.name;
  const sums = Object.entries(counts).flatMap(([verb, count]) =>
    count ? `${verb} ${counted(count, 'item')}` : [],
  );
  const what = only ? `${only.action} ${name ? `“${name}”` : `a ${only.type}`}` : sums.join(', ');
  return DEEDS[operation] ? `${DEEDS[operation]}, which ${what}` : what;
}

export function Trash() {
  return (
    <section className="page">
      <header>
        <h2 tabIndex={-1}>Trash</h2>
      </header>
      <Deleted path="/readings" name="readings" />
      <Deleted path="/folders" name="folders" />
    </section>
  );
}

function Deleted({ path, name }: { path: '/readings' | '/folders'; name: string }) {
  const { carrel, nameOf } = useLibrary();
  const { perform } = useWrites();
  const { query, items = [] } = useTrash(path);
  return (
    <>
      <ul className="rows" aria-label={`Deleted ${name}`}>
        {items.map((item) => {
          const label = 'name' in item ? item.name : titleOf(item);
          const restore = () =>
            perform(
              `“${label}” is back.`,
              carrel.PATCH(`${path}/{id}`, { ...at(item.id), body: { deleted: false } }),
            );
          return (
            <li key={item.id}>
              <div className="grow">
                <h3 dir="auto">{label}</h3>
                <p className="faint">
                  {'name' in item ? 'Folder' : 'Reading'} · <bdi>{nameOf(item.deletedBy ?? null)}</bdi> ·{' '}
                  <Time of={item.deletedAt ?? item.updatedAt} />
                </p>
              </div>
              <button aria-label={`Restore ${label}`} onClick={restore}>
                Restore
              </button>
            </li>
          );
        })}
      </ul>
      <ListEnd query={query} empty={items.length === 0 && `No deleted ${name}.`} />
    </>
  );
}
