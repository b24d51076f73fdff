import { useQuery } from '@tanstack/react-query';
import type { Carrel, ListedGroup } from 'carrel-client';
import { mentionOf } from '../data/queries';
import { Deleted } from '../history/past';
import { libraryOf, useLibrary } from '../library';
import { HOME, OWN_LIBRARY, usePlace } from '../place';
import { useDialogs } from '../ui/dialog';
import { Failure } from '../ui/errors';
import { counted, Link, Time, Unread } from '../ui/parts';
import { GroupDialog } from './group-dialogs';

/** Two requests, however many groups there are. */
async function fetchNews(carrel: Carrel) {
  const newest = { sort: '-createdAt', limit: 20 } as const;
  const [latest, unread] = await Promise.all([
    carrel.in('*').GET('/posts', { params: { query: { ...newest, include: ['about'] } } }),
    carrel.in('*').GET('/posts', { params: { query: { ...newest, unread: true, facets: ['group'] } } }),
  ]);
  return { posts: latest.data.items, unread: unread.data.items, counts: unread.data.facets?.group?.values };
}

export function Home({ groups }: { groups: ListedGroup[] }) {
  const { carrel, reader } = useLibrary();
  const { open } = useDialogs();
  const { data, error } = useQuery({
    queryKey: ['groups', 'news'],
    queryFn: () => fetchNews(carrel),
    gcTime: 0,
  });
  return (
    <main>
      <section className="page">
        <header>
          <h2 tabIndex={-1}>Home</h2>
          <button className="primary" onClick={() => open(<GroupDialog />)}>
            New group
          </button>
        </header>
        {usePlace().group && <p role="alert">You are not a member of that group, or no longer.</p>}
        <ul className="rows" aria-label="Libraries">
          {groups.map(({ id, name, members, activeAt }) => (
            <li key={id} className="linked">
              <div className="grow">
                <h3 dir="auto">
                  <Link to={{ ...HOME, group: id }}>{name}</Link>
                </h3>
                <p className="faint">
                  {counted(members.length, 'member')} · <Time of={activeAt} />
                </p>
              </div>
              <Unread count={data?.counts?.find(({ value }) => value === id)?.count} />
            </li>
          ))}
          <li className="linked">
            <div className="grow">
              <h3>
                <Link to={{ ...HOME, group: OWN_LIBRARY }}>My library</Link>
              </h3>
              <p className="faint">Only you</p>
            </div>
          </li>
        </ul>
        <Failure error={error} />
        {Boolean(data?.posts.length) && <h3>Latest posts</h3>}
        <ul className="rows" aria-label="Latest posts">
          {data?.posts.map((post) => {
            const group = groups.find(({ id }) => id === post.group);
            const isNew = data.unread.some(({ id, group }) => id === post.id && group === post.group);
            return (
              <li key={`${post.group} ${post.id}`} className="linked">
                <div className="grow">
                  {/* Never its text, which could be a spoiler. */}
                  <Link to={{ ...HOME, group: post.group ?? OWN_LIBRARY, reading: post.about }}>
                    <bdi>{libraryOf(carrel, reader, group).nameOf(post.createdBy)}</bdi>{' '}
                    {post.text === null ? `reached ${post.progress}% of` : 'wrote about'}{' '}
                    <cite dir="auto">{mentionOf(post.included?.about)}</cite>
                  </Link>
                  <p className="faint">
                    <bdi>{group?.name ?? 'My library'}</bdi> · <Time of={post.createdAt} />
                  </p>
                </div>
                {isNew && <span className="badge">Unread</span>}
              </li>
            );
          })}
        </ul>
        <Deleted path="/groups" name="groups" />
      </section>
    </main>
  );
}
