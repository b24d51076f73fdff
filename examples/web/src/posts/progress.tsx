import type { Post } from 'carrel-client';
import { titleOf, useReading } from '../data/queries';
import { at, useLibrary } from '../library';
import { useDraft } from '../ui/draft';
import { Form } from '../ui/form';
import { useWrites } from '../ui/toast';

/** How far each reader is, from a book's posts, oldest first. */
export const progressIn = (posts: Post[]) =>
  new Map(posts.flatMap(({ createdBy, progress }) => (progress === null ? [] : [[createdBy, progress]])));

export function Progress({
  book,
  posts,
  isElsewhere,
}: {
  book: string;
  posts: Post[];
  isElsewhere: boolean;
}) {
  const { carrel, may, nameOf } = useLibrary();
  const { tell } = useWrites();
  const reading = useReading(book).data;
  const draft = useDraft(`progress ${book}`, { percent: '' });
  const progress = progressIn(posts);
  const mark = async () => {
    const body = { about: book, progress: Number(draft.values.percent) };
    tell(`You are at ${body.progress}%.`, await carrel.PUT('/posts/{id}', { ...at(draft.id), body }));
  };
  return (
    <>
      <h3>Progress{isElsewhere && reading && ` in ${titleOf(reading)}`}</h3>
      {progress.size === 0 && <p className="faint">Nobody has started yet.</p>}
      {Array.from(progress, ([who, percent]) => (
        <label key={who} className="progress">
          <bdi>{nameOf(who)}</bdi> <progress max={100} value={percent} />{' '}
          <span className="faint">{percent}%</span>
        </label>
      ))}
      {may('commenter') && (
        <div className="inline">
          <Form action="Mark" submit={mark} draft={draft}>
            <label>
              How far are you, in %?
              <input {...draft.field('percent')} type="number" min={0} max={100} required />
            </label>
          </Form>
        </div>
      )}
    </>
  );
}
