import { positionsAfterMove } from '../data/lists';
import { type Reading, type ReadingFilter, titleOf, useReading, useReadings } from '../data/queries';
import { dragOf, useDrop } from '../folders/dragging';
import { useLibrary } from '../library';
import { usePlace } from '../place';
import { counted, Link, ListEnd } from '../ui/parts';
import { useWrites } from '../ui/toast';

export function ReadingList({ filter }: { filter: ReadingFilter }) {
  const { carrel, may } = useLibrary();
  const { perform } = useWrites();
  const { query, items = [] } = useReadings(filter);
  const folder = filter.sort === 'position' && may('editor') ? filter.folder?.[0] : undefined;
  const moveTo = (id: string, place: number) => {
    if (!folder || !items[place] || items[place].id === id || !items.some((item) => item.id === id)) return;
    const patch = Array.from(positionsAfterMove(items, folder, id, place), ([one, position]) => ({
      id: one,
      positions: { [folder]: position },
    }));
    perform(`Moved to place ${place + 1}.`, carrel.PATCH('/readings', { body: { patch } }));
  };
  return (
    <>
      <ul className="rows" aria-label="Readings">
        {items.map((reading, place) => (
          <Row key={reading.id} reading={reading} place={place} moveTo={folder ? moveTo : undefined} />
        ))}
      </ul>
      <ListEnd
        query={query}
        empty={items.length === 0 && (filter.q ? 'Nothing matches that.' : 'No readings here yet.')}
      />
    </>
  );
}

interface RowProps {
  reading: Reading;
  place: number;
  /** Undefined where the list has no order of its own. */
  moveTo: ((id: string, place: number) => void) | undefined;
}

function Row({ reading, place, moveTo }: RowProps) {
  const { id, kind, authors, attributes, postCount } = reading;
  const isOpen = usePlace().reading === id;
  const drop = useDrop(moveTo ? (dropped) => moveTo(dropped, place) : false);
  const title = titleOf(reading);
  const subject = useReading(reading.about).data;
  const facts = [
    subject
      ? `${kind} ${kind === 'passage' ? 'from' : 'about'} ${titleOf(subject)}`
      : kind !== 'book' && kind,
    authors.join('; '),
    typeof attributes.year === 'number' ? attributes.year : '',
    postCount ? counted(postCount, 'post') : '',
  ];
  return (
    <li
      className={`reading ${kind}`}
      aria-current={isOpen || undefined}
      {...(useLibrary().may('editor') && dragOf(id))}
      {...drop}
    >
      <span className="spine" aria-hidden />
      <div className="grow">
        <h3 dir="auto">
          <Link to={{ reading: id }} draggable={false}>
            {title}
          </Link>
        </h3>
        <p className="faint facts">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {moveTo && (
        <>
          <button className="quiet" aria-label={`Move ${title} up`} onClick={() => moveTo(id, place - 1)}>
            ↑
          </button>
          <button className="quiet" aria-label={`Move ${title} down`} onClick={() => moveTo(id, place + 1)}>
            ↓
          </button>
        </>
      )}
    </li>
  );
}
