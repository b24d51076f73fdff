import { useQuery } from '@tanstack/react-query';
import type { Post } from 'carrel-client';
import { useState } from 'react';
import { postsAbout } from '../data/queries';
import { at, useLibrary } from '../library';
import { Dialog, useDialogs } from '../ui/dialog';
import { Form, textIn } from '../ui/form';
import { Time } from '../ui/parts';
import { useWrites } from '../ui/toast';

/** How far everyone is in a reading, and what they say of it. */
export function Thread({ about }: { about: string }) {
  const library = useLibrary();
  const { carrel, may, nameOf, reader } = library;
  const { tell } = useWrites();
  const posts = useQuery(postsAbout(library, about)).data ?? [];
  const progress = new Map(
    posts.filter((post) => post.progress !== null).map((post) => [post.createdBy, post.progress ?? 0]),
  );
  const mine = progress.get(reader) ?? 0;
  const ids = new Set(posts.map(({ id }) => id));
  const mark = async (fields: FormData) => {
    const body = { about, progress: Number(fields.get('progress')) };
    tell(
      `You are at ${body.progress}%.`,
      await carrel.PUT('/posts/{id}', { ...at(crypto.randomUUID()), body }),
    );
  };
  return (
    <>
      <h3>Progress</h3>
      {progress.size === 0 && <p className="faint">Nobody has started yet.</p>}
      {Array.from(progress, ([who, percent]) => (
        <label key={who} className="progress">
          <bdi>{nameOf(who)}</bdi> <progress max={100} value={percent} />{' '}
          <span className="faint">{percent}%</span>
        </label>
      ))}
      {may('commenter') && (
        <div className="inline">
          <Form action="Mark" submit={mark}>
            <label>
              How far are you, in %?
              <input name="progress" type="number" min={0} max={100} required />
            </label>
          </Form>
        </div>
      )}
      <h3>Posts</h3>
      <Posts
        all={posts}
        these={posts.filter(({ replyTo }) => replyTo === null || !ids.has(replyTo))}
        progress={mine}
      />
      {may('commenter') && (
        <Composer about={about} label="Your post" progress={progress.get(reader) ?? null} />
      )}
    </>
  );
}

interface PostsProps {
  all: Post[];
  progress: number;
}

function Posts({ these, ...rest }: PostsProps & { these: Post[] }) {
  const shown = these.filter(({ text }) => text !== null);
  return (
    shown.length > 0 && (
      <ol className="posts">
        {shown.map((post) => (
          <Remark key={post.id} post={post} {...rest} />
        ))}
      </ol>
    )
  );
}

/** One from further on than the reader is stays out of the page, with its replies, until it is asked for. */
function Remark({ post, all, progress }: PostsProps & { post: Post }) {
  const { may, nameOf, reader } = useLibrary();
  const { open } = useDialogs();
  const [isRevealed, reveal] = useState(false);
  const [isAnswering, setAnswering] = useState(false);
  const { id, about, text, createdBy, createdAt } = post;
  // A reply is as far as what it answers. If that is deleted, it could be anywhere.
  const isOrphan = post.replyTo !== null && !all.some((other) => other.id === post.replyTo);
  const isSpoiler =
    (post.spoilerAt ?? post.progress ?? (isOrphan ? 100 : 0)) > progress &&
    createdBy !== reader &&
    !isRevealed;
  return (
    <li tabIndex={-1}>
      <p className="faint">
        <strong>
          <bdi>{nameOf(createdBy)}</bdi>
        </strong>{' '}
        {post.progress !== null && `at ${post.progress}% · `}
        <Time of={createdAt} />
      </p>
      {isSpoiler ? (
        <button className="spoiler" onClick={() => reveal(true)}>
          Show spoiler
        </button>
      ) : (
        <>
          <p className="text" dir="auto">
            {text}
          </p>
          {may('commenter') && (
            <button className="quiet" aria-expanded={isAnswering} onClick={() => setAnswering(!isAnswering)}>
              Reply
            </button>
          )}
          {(createdBy === reader || may('owner')) && (
            <button className="quiet" onClick={() => open(<DeletePostDialog id={id} />)}>
              Delete post
            </button>
          )}
          <Posts these={all.filter(({ replyTo }) => replyTo === id)} all={all} progress={progress} />
          {isAnswering && (
            <Composer
              about={about}
              label="Your reply"
              replyTo={id}
              progress={null}
              onDone={() => setAnswering(false)}
            />
          )}
        </>
      )}
    </li>
  );
}

interface ComposerProps {
  about: string;
  label: string;
  progress: number | null;
  replyTo?: string;
  onDone?: () => void;
}

function Composer({ label, onDone, ...body }: ComposerProps) {
  const { carrel } = useLibrary();
  // Kept until the post is stored, so that sending it again makes no second one.
  const [id, setId] = useState(() => crypto.randomUUID());
  const submit = async (fields: FormData, form: HTMLFormElement) => {
    await carrel.PUT('/posts/{id}', { ...at(id), body: { ...body, text: textIn(fields, 'text') } });
    setId(crypto.randomUUID());
    form.reset();
    onDone?.();
  };
  return (
    <Form action={body.replyTo ? 'Send reply' : 'Post'} submit={submit}>
      <textarea
        name="text"
        aria-label={label}
        placeholder={label}
        rows={2}
        dir="auto"
        required
        autoFocus={body.replyTo !== undefined}
      />
    </Form>
  );
}

function DeletePostDialog({ id }: { id: string }) {
  const { carrel } = useLibrary();
  const { close } = useDialogs();
  return (
    <Dialog title="Delete this post?">
      <Form
        action="Delete"
        submit={() => carrel.DELETE('/posts/{id}', at(id)).then(close)}
        cancel={close}
        destructive
      >
        <p>This cannot be undone.</p>
      </Form>
    </Dialog>
  );
}
