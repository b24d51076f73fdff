import { useQuery } from '@tanstack/react-query';
import type { Post } from 'carrel-client';
import { postsAbout } from '../data/queries';
import { at, useLibrary } from '../library';
import { Dialog, useDialogs } from '../ui/dialog';
import { type Draft, useDraft } from '../ui/draft';
import { Form } from '../ui/form';

/** A reading has one draft for a post or a reply, so that it outlasts the post that it answers. */
export const usePostDraft = (about: string) =>
  useDraft(`post about ${about}`, { text: '', replyTo: '', hide: 'on' });

interface Props {
  about: string;
  posts: Post[];
  /** How far the writer is in the book. */
  progress: number;
}

export function Composer({ about, posts, progress }: Props) {
  const { carrel, nameOf } = useLibrary();
  const draft = usePostDraft(about);
  const { text, replyTo, hide } = draft.values;
  const answered = posts.find(({ id }) => id === replyTo);
  const label = answered ? 'Your reply' : 'Your post';
  const submit = () =>
    carrel.PUT('/posts/{id}', {
      ...at(draft.id),
      body: { about, text, replyTo: answered?.id, spoilerAt: hide ? progress : 0 },
    });
  return (
    <Form action={answered ? 'Send reply' : 'Post'} submit={submit} draft={draft}>
      {answered && (
        <p className="faint">
          In reply to <bdi>{nameOf(answered.createdBy)}</bdi>{' '}
          <button type="button" className="quiet" onClick={() => draft.set('replyTo', '')}>
            Not a reply
          </button>
        </p>
      )}
      <textarea
        {...draft.field('text')}
        id="composer"
        aria-label={label}
        placeholder={label}
        rows={2}
        dir="auto"
        required
      />
      <SpoilerBox box={draft.box('hide')} percent={progress} />
    </Form>
  );
}

export function EditPostDialog({ initial, percent }: { initial: Post; percent: number }) {
  const library = useLibrary();
  const { close } = useDialogs();
  const posts = useQuery(postsAbout(library, initial.about)).data;
  const post = posts?.find(({ id }) => id === initial.id) ?? initial;
  const draft = useDraft(`post ${post.id}`, {
    text: post.text ?? '',
    hide: post.spoilerAt === 0 ? '' : 'on',
  });
  const submit = async () => {
    await library.carrel.PATCH('/posts/{id}', {
      ...at(post.id),
      headers: { 'If-Match': post.etag },
      body: { text: draft.values.text, spoilerAt: draft.values.hide ? percent : 0 },
    });
    close();
  };
  return (
    <Dialog title="Edit post">
      <Form action="Save" submit={submit} draft={draft} cancel={close}>
        <textarea {...draft.field('text')} aria-label="Text" rows={5} dir="auto" required />
        <SpoilerBox box={draft.box('hide')} percent={percent} />
      </Form>
    </Dialog>
  );
}

const SpoilerBox = ({ box, percent }: { box: ReturnType<Draft['box']>; percent: number }) =>
  percent > 0 && (
    <label className="check faint">
      <input {...box} /> Hide from readers who are not yet at {percent}%
    </label>
  );
