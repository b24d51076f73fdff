import { useQuery } from '@tanstack/react-query';
import type { Carrel, ListedGroup } from 'carrel-client';
import { useEffect } from 'react';
import { useVisible } from '../data/live';
import { all, OPENED, titleOf } from '../data/queries';
import { type Library, libraryOf, useLibrary } from '../library';
import { HOME, OWN_LIBRARY, usePlace } from '../place';
import { useDialogs } from '../ui/dialog';
import { Failure } from '../ui/errors';
import { counted, Link, Time } from '../ui/parts';
import { NewGroupDialog } from './group-dialogs';

/** While a group is on the screen, its `activeAt` goes into a private mark. It is unread when the two differ. */
export function useMarkOpened({ carrel, group }: Library): void {
  const isVisible = useVisible();
  const value = group?.activeAt;
  useEffect(() => {
    if (!isVisible || !value) return;
    carrel
      .PUT('/marks/{name}', { params: { path: { name: OPENED } }, body: { value, private: true } })
      // The group then stays unread, which does no harm.
      .catch(() => undefined);
  }, [carrel, value, isVisible]);
}

/** What the reader last saw of each group, and the latest posts of all, with the titles of their readings. */
async function fetchNews(carrel: Carrel, reader: string) {
  const [marks, { data }] = await Promise.all([
    all(carrel.in('*').list('/marks', { name: [OPENED], createdBy: reader, limit: 1000 })),
    carrel.in('*').GET('/posts', { params: { query: { sort: '-createdAt', limit: 20 } } }),
  ]);
  const readingsIn = (group: string | null) => {
    const reading = data.items.filter((post) => post.group === group).map(({ about }) => about);
    return all(carrel.in(group).list('/readings', { reading: [...new Set(reading)] }));
  };
  const groups = [...new Set(data.items.map(({ group }) => group))];
  const readings = (await Promise.all(groups.map(readingsIn))).flat();
  return {
    opened: new Map(marks.map(({ group, value }) => [group, String(value)])),
    posts: data.items.flatMap((post) => {
      const reading = readings.find(({ id, group }) => id === post.about && group === post.group);
      return reading ? { ...post, title: titleOf(reading) } : [];
    }),
  };
}

export function Home({ groups }: { groups: ListedGroup[] }) {
  const { carrel, reader } = useLibrary();
  const { open } = useDialogs();
  const { data, error } = useQuery({
    queryKey: ['groups', 'news'],
    queryFn: () => fetchNews(carrel, reader),
    gcTime: 0,
  });
  const unread = <span className="badge">Unread</span>;
  return (
    <main>
      <section className="page">
        <header>
          <h2 tabIndex={-1}>Home</h2>
          <button className="primary" onClick={() => open(<NewGroupDialog />)}>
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
              {data && data.opened.get(id) !== activeAt && unread}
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
            const isNew = post.createdBy !== reader && post.createdAt > (data.opened.get(post.group) ?? '');
            return (
              <li key={`${post.group} ${post.id}`} className="linked">
                <div className="grow">
                  {/* Never its text, which could be a spoiler. */}
                  <Link to={{ ...HOME, group: post.group ?? OWN_LIBRARY, reading: post.about }}>
                    <bdi>{libraryOf(carrel, reader, group).nameOf(post.createdBy)}</bdi>{' '}
                    {post.text === null ? `reached ${post.progress}% of` : 'wrote about'}{' '}
                    <cite dir="auto">{post.title}</cite>
                  </Link>
                  <p className="faint">
                    <bdi>{group?.name ?? 'My library'}</bdi> · <Time of={post.createdAt} />
                  </p>
                </div>
                {isNew && unread}
              </li>
            );
          })}
        </ul>
      </section>
    </main>
  );
}
