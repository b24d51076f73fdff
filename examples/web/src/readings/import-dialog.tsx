import { useMutation, useQuery } from '@tanstack/react-query';
import type { ImportOptions, ImportReport } from 'carrel-client';
import { useState } from 'react';
import { useLibrary } from '../library';
import { Dialog, useDialogs } from '../ui/dialog';
import { aboutFile, Failure } from '../ui/errors';
import { Form } from '../ui/form';
import { counted } from '../ui/parts';
import { useWrites } from '../ui/toast';

const WARNINGS_SHOWN = 50;

export function ImportDialog() {
  const { carrel, group } = useLibrary();
  const { close } = useDialogs();
  const { tell } = useWrites();
  const [chosen, choose] = useState<{ file: File; id: string }>();
  const [options, setOptions] = useState<ImportOptions>({ privateNotes: false });
  const file = chosen?.file as File;
  const preview = useQuery({
    queryKey: ['preview', chosen?.id, options],
    queryFn: async () => (await carrel.import(file, { ...options, dryRun: true })).data,
    enabled: chosen !== undefined,
    gcTime: 0,
  });
  const importing = useMutation({
    mutationFn: () => carrel.import(file, options),
    onSuccess: (answer) => tell(`“${file.name}” was imported.`, answer),
  });

  if (importing.data) {
    return (
      <Dialog title="Imported">
        <Report report={importing.data.data} />
        <div className="buttons">
          <button className="primary" autoFocus onClick={close}>
            Done
          </button>
        </div>
      </Dialog>
    );
  }
  const step = preview.isFetching
    ? 'Reading the file…'
    : importing.isPending && `Importing ${counted(preview.data?.created ?? 0, 'new reading')}…`;
  const hasDoubtfulDates =
    options.dateOrder ?? preview.data?.warnings.some(({ detail }) => detail.includes('dateOrder'));
  return (
    <Dialog title="Import">
      <Form action="Import" submit={() => importing.mutateAsync()} cancel={close}>
        <label>
          A CSV, xlsx, RIS, BibTeX or bookmarks file
          <input
            type="file"
            required
            onChange={({ target: { files } }) =>
              choose(files?.[0] && { file: files[0], id: crypto.randomUUID() })
            }
          />
        </label>
        {group && (
          <label className="check">
            <input
              type="checkbox"
              onChange={({ target }) => setOptions({ ...options, privateNotes: target.checked })}
            />
            Share private notes with the group
          </label>
        )}
        {hasDoubtfulDates && (
          <label>
            1/2/2024 is in
            <select
              onChange={({ target }) =>
                setOptions({
                  ...options,
                  dateOrder: (target.value || undefined) as ImportOptions['dateOrder'],
                })
              }
            >
              <option value="">Choose</option>
              <option value="mdy">January</option>
              <option value="dmy">February</option>
            </select>
          </label>
        )}
        <div aria-live="polite">
          {step && (
            <label>
              {step}
              <progress />
            </label>
          )}
          <Failure error={preview.error} />
          {preview.data && (
            <>
              <h3>Preview</h3>
              <Report report={preview.data} />
            </>
          )}
        </div>
      </Form>
    </Dialog>
  );
}

function Report({
  report: { format, created, updated, unchanged, foldersCreated, columns, warnings },
}: {
  report: ImportReport;
}) {
  return (
    <div className="report">
      <p>
        Read as {format}: <strong>{created} new</strong>, {updated} updated, {unchanged} unchanged,{' '}
        {counted(foldersCreated, 'new folder')}.
      </p>
      <details>
        <summary>Where the columns go</summary>
        <dl>
          {columns.map(({ name, keptAs }, index) => (
            <div key={index}>
              <dt>{name}</dt>
              <dd>{keptAs ?? 'not kept'}</dd>
            </div>
          ))}
        </dl>
      </details>
      {warnings.length > 0 && (
        <details open>
          <summary>{counted(warnings.length, 'warning')}</summary>
          <ul>
            {warnings.slice(0, WARNINGS_SHOWN).map(({ line, column, detail }, index) => (
              <li key={index}>
                Line {line}
                {column && `, ${column}`}: {aboutFile(detail)}
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
