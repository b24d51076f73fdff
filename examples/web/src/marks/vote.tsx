import { type Reading, useCounts } from '../data/queries';
import { useLibrary } from '../library';
import { counted } from '../ui/parts';
import { useWrites } from '../ui/toast';

/** Sets the reader's mark, or takes it back if it is theirs already. The feed brings the new counts. */
function useToggle(name: 'vote' | 'like', query: { about: string } | { post: string }) {
  const { carrel } = useLibrary();
  const { fail } = useWrites();
  const params = { path: { name }, query };
  return (isMine: boolean, value: string | true = true): void => {
    const write = isMine
      ? carrel.DELETE('/marks/{name}', { params })
      : carrel.PUT('/marks/{name}', { params, body: { value } });
    write.catch(fail);
  };
}

/** Any app may have written the attribute, so only its texts count. */
export function choicesOf({ attributes }: Partial<Reading>): string[] {
  const options: unknown = attributes?.options;
  return Array.isArray(options) ? [...new Set(options.filter((one) => typeof one === 'string'))] : [];
}

export function Vote({ reading }: { reading: Reading }) {
  const { may } = useLibrary();
  const toggle = useToggle('vote', { about: reading.id });
  const votes = useCounts(reading.id).filter(({ name, post }) => name === 'vote' && !post);
  const choices = choicesOf(reading);
  return (
    choices.length > 0 && (
      <div className="vote" role="group" aria-label="Vote">
        {choices.map((choice) => {
          const { count = 0, mine = false } = votes.find(({ value }) => value === choice) ?? {};
          return (
            <button
              key={choice}
              aria-pressed={mine}
              disabled={!may('commenter')}
              onClick={() => toggle(mine, choice)}
            >
              <bdi>{choice}</bdi> <span className="faint">{counted(count, 'vote')}</span>
            </button>
          );
        })}
      </div>
    )
  );
}

export function Like({ about, post }: { about: string; post: string }) {
  const { may } = useLibrary();
  const toggle = useToggle('like', { post });
  const { count = 0, mine = false } =
    useCounts(about).find((one) => one.name === 'like' && one.post === post && one.value === true) ?? {};
  if (!may('commenter')) return count > 0 && <span className="faint">{counted(count, 'like')}</span>;
  return (
    <button className="quiet" aria-pressed={mine} onClick={() => toggle(mine)}>
      <span aria-hidden>{mine ? '♥' : '♡'}</span> Like{count > 0 && ` · ${count}`}
    </button>
  );
}
