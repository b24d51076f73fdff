import { useQueryClient } from '@tanstack/react-query';
import { startTransition, useOptimistic } from 'react';
import { showReading } from '../data/feed';
import { afterMove } from '../data/lists';
import { refresh } from '../data/live';
import { mentionOf, type Reading, type ReadingFilter, titleOf, useReadings } from '../data/queries';
import { useLibrary } from '../library';
import { usePlace } from '../place';
import { counted, Link, ListEnd, Unread } from '../ui/parts';
import { useWrites } from '../ui/toast';

export function ReadingList({ filter }: { filter: ReadingFilter }) {
  const { key, carrel, may } = useLibrary();
  const cache = useQueryClient();
  const { tell, fail } = useWrites();
  const { query, items: saved = [] } = useReadings(filter);
  // A move shows at once, so that the next press starts from there.
  const [items, setItems] = useOptimistic<Reading[]>(saved);
  const folder = filter.sort === 'position' && may('editor') ? filter.folder?.[0] : undefined;
  const move = (reading: Reading, by: number) =>
    startTransition(async () => {
      const place = items.indexOf(reading) + by;
      if (!folder || !items[place]) return;
      const moved = afterMove(items, folder, reading, place);
      setItems(moved);
      const patch = moved
        .filter((one) => !items.includes(one))
        .map(({ id, positions }) => ({ id, positions: { [folder]: positions[folder] ?? null } }));
      await carrel.PATCH('/readings', { body: { patch } }).then((answer) => {
        for (const one of answer.data.items) showReading(cache, key, one.id, one);
        tell(`Moved to place ${place + 1}.`, answer);
      }, fail);
      await refresh(cache, 'feed', key);
    });
  return (
    <>
      <ul className="rows" aria-label="Readings">
        {items.map((reading) => (
          <Row key={reading.id} reading={reading} move={folder ? (by) => move(reading, by) : undefined} />
        ))}
      </ul>
      <ListEnd
        query={query}
        empty={items.length === 0 && (filter.q ? 'Nothing matches that.' : 'No readings here yet.')}
      />
    </>
  );
}

function Row({ reading, move }: { reading: Reading; move: ((by: number) => void) | undefined }) {
  const { id, kind, authors, attributes, postCount, included } = reading;
  const isOpen = usePlace().reading === id;
  const title = titleOf(reading);
  const subject = included?.about;
  const facts = [
    subject
      ? `${kind} ${kind === 'passage' ? 'from' : 'about'} ${mentionOf(subject)}`
      : kind !== 'book' && kind,
    authors.join('; '),
    typeof attributes.year === 'number' ? attributes.year : '',
    postCount ? counted(postCount, 'post') : '',
  ];
  return (
    <li className={`reading ${kind}`} aria-current={isOpen || undefined}>
      <span className="spine" aria-hidden />
      <div className="grow">
        <h3 dir="auto">
          <Link to={{ reading: id }}>{title}</Link>
        </h3>
        <p className="faint facts">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <Unread count={included?.unread} />
      {move && (
        <>
          <button className="quiet" aria-label={`Move ${title} up`} onClick={() => move(-1)}>
            ↑
          </button>
          <button className="quiet" aria-label={`Move ${title} down`} onClick={() => move(1)}>
            ↓
          </button>
        </>
      )}
    </li>
  );
}
