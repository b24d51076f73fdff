import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useLive } from './data/live';
import { useGroups } from './data/queries';
import { Sidebar } from './folders/sidebar';
import { JoinDialog } from './groups/group-dialogs';
import { Members } from './groups/members';
import { TopBar } from './groups/top-bar';
import { History, Trash } from './history/past';
import { LibraryContext, libraryOf } from './library';
import { go, OWN_LIBRARY, usePlace } from './place';
import { ReadingPanel } from './readings/reading-panel';
import { Shelf } from './readings/shelf';
import type { Session } from './session';
import { DialogContext } from './ui/dialog';
import { useFocusKeeper } from './ui/focus';
import { type Message, Toast, ToastContext } from './ui/toast';

export function App({ session }: { session: Session }) {
  const { data: groups, error } = useGroups(session.carrel);
  const wanted = usePlace().group;
  useFocusKeeper();
  const group = wanted ? groups?.find(({ id }) => id === wanted) : groups?.[0];
  const library = useMemo(() => libraryOf(session.carrel, session.reader, group), [session, group]);
  useEffect(() => {
    // Or joining another group would change what the same URL means.
    if (groups && !wanted && !location.hash) go({ group: group?.id ?? OWN_LIBRARY }, 'replaceState');
  }, [groups, group, wanted]);
  if (!groups) return <main className="welcome">{error?.message ?? 'Loading…'}</main>;
  return (
    <LibraryContext value={library}>
      <Workspace key={library.key} session={session} library={library} />
    </LibraryContext>
  );
}

function Workspace({ session, library }: { session: Session; library: ReturnType<typeof libraryOf> }) {
  const { view, reading } = usePlace();
  const invitation = new URLSearchParams(location.hash.slice(1)).get('invitation');
  const [dialog, setDialog] = useState<ReactNode>(invitation && <JoinDialog id={invitation} />);
  const [message, setMessage] = useState<Message>();
  const [showsMenu, setShowsMenu] = useState(false);
  const isLive = useLive(library);
  const isEditor = library.may('editor');
  const pages = {
    history: isEditor && <History />,
    trash: isEditor && <Trash />,
    members: library.group && <Members group={library.group} />,
  };
  return (
    <ToastContext value={setMessage}>
      <DialogContext value={setDialog}>
        <div className={`workspace ${showsMenu ? 'with-menu' : ''} ${reading ? 'with-reading' : ''}`}>
          <TopBar
            session={session}
            isLive={isLive}
            showsMenu={showsMenu}
            toggleMenu={() => setShowsMenu(!showsMenu)}
          />
          <Sidebar onGo={() => setShowsMenu(false)} />
          <main>
            {(view && view !== 'unfiled' && pages[view]) || <Shelf />}
            {reading && <ReadingPanel key={reading} id={reading} />}
          </main>
        </div>
        {dialog}
        <Toast message={message} />
      </DialogContext>
    </ToastContext>
  );
}
