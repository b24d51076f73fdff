import { type Folder, useFolders } from '../data/queries';
import { at, useLibrary } from '../library';
import { TOP, type Place, usePlace } from '../place';
import { useDialogs } from '../ui/dialog';
import { Link } from '../ui/parts';
import { useWrites } from '../ui/toast';
import { useDrop } from './dragging';
import { FolderDialog } from './folder-dialogs';

export function Sidebar({ onGo }: { onGo: () => void }) {
  const { may, group } = useLibrary();
  const place = usePlace();
  const { open } = useDialogs();
  const folders = useFolders().data ?? [];
  const link = (name: string, view: Place['view']) => (
    <li>
      <Link
        to={{ ...TOP, view }}
        onClick={onGo}
        aria-current={place.view === view && !place.folder ? 'page' : undefined}
      >
        {name}
      </Link>
    </li>
  );
  return (
    <nav aria-label="Library">
      <ul>
        {link('All readings', undefined)}
        {link('Unfiled', 'unfiled')}
      </ul>
      <h2>Folders</h2>
      <Branch folders={folders} parent={null} onGo={onGo} />
      {may('editor') && (
        <button className="quiet" onClick={() => open(<FolderDialog />)}>
          New folder
        </button>
      )}
      <ul className="last">
        {group && link('Members', 'members')}
        {may('editor') && link('History', 'history')}
        {may('editor') && link('Trash', 'trash')}
      </ul>
    </nav>
  );
}

interface BranchProps {
  folders: Folder[];
  onGo: () => void;
}

function Branch({ parent, ...rest }: BranchProps & { parent: string | null }) {
  const children = rest.folders.filter((folder) => folder.parent === parent);
  return (
    children.length > 0 && (
      <ul>
        {children.map((folder) => (
          <Node key={folder.id} folder={folder} {...rest} />
        ))}
      </ul>
    )
  );
}

function Node({ folder: { id, name, readingCount }, ...rest }: BranchProps & { folder: Folder }) {
  const { carrel, may } = useLibrary();
  const { perform } = useWrites();
  const from = usePlace().folder;
  const file = (reading: string) => {
    const folders = { add: [id], remove: from && from !== id ? [from] : [] };
    perform(`Filed in “${name}”.`, carrel.PATCH('/readings/{id}', { ...at(reading), body: { folders } }));
  };
  return (
    <li>
      <Link
        to={{ ...TOP, folder: id }}
        onClick={rest.onGo}
        aria-current={from === id ? 'page' : undefined}
        {...useDrop(may('editor') && file)}
      >
        <bdi>{name}</bdi> {readingCount > 0 && <span className="faint">{readingCount}</span>}
      </Link>
      <Branch parent={id} {...rest} />
    </li>
  );
}
