import type { MappingDraft, MappingList, MappingDetail, Receipt } from '@claimwire/api';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { keyOfEstate, titleOfEstate, WithEstate, type ScopedEstate } from '../../parts/estates';
import { DropZone } from '../../parts/files';
import { Select, useFilter } from '../../parts/filters';
import { Page } from '../../parts/page';
import { Failure, Notice } from '../../parts/states';
import { call, upload, withQuery } from '../../server/client';
import { useChange, useIdentity, useMay, useRead } from '../../server/hooks';
import { Matching } from './matching';
import { MoveIn } from './move-in';
import { Posted } from './posted';
import { Rows } from './rows';
import { useWork, type Mapping } from './work';

const KINDS = [
  ['', "Your claim system's export"],
  ['past', 'The past, to move in'],
] as const;

export function Import(): ReactNode {
  const [[kind, setKind], may] = [useFilter('kind'), useMay()];
  return (
    <Page
      title="Import"
      lead="Nothing is posted until you have seen how it was read."
      actions={may('operator') && <Select label="What to import" value={kind} onChange={setKind} choices={KINDS} />}
    >
      <WithEstate fundsOnly={!kind}>
        {(estate) =>
          kind ? (
            <MoveIn key={keyOfEstate(estate)} estate={estate} />
          ) : (
            <Importing key={keyOfEstate(estate)} estate={estate} />
          )
        }
      </WithEstate>
    </Page>
  );
}

/** A file with no column for them belongs to the chosen estate and fund, whichever its mapping was saved for. */
function withScope(mapping: Mapping, { scope }: ScopedEstate): Mapping {
  const given = (field: string): boolean => mapping.some((row) => row.field === field && row.column !== '');
  const added = Object.entries(scope).flatMap(([field, value]) =>
    value && !given(field) ? [{ field, column: '', when: '', value, cut: '', note: '' }] : [],
  );
  return [...added, ...mapping.filter(({ field, when }) => when || !added.some((row) => row.field === field))];
}

/** The saved rows, and the draft's for whatever they lack, such as a word that is new this month. */
const merged = (saved: Mapping, { rows }: MappingDraft): Mapping => [
  ...saved,
  ...rows
    .filter(
      ({ field, when }) =>
        field && !saved.some((row) => row.field === field && row.when.toUpperCase() === when.toUpperCase()),
    )
    .filter(
      ({ field, when }) =>
        !when ||
        saved.some((row) => row.field === field && row.column === rows.find((own) => own.field === field)?.column),
    )
    .map((row) => ({ ...row, column: '' })),
];

function Importing({ estate }: { estate: ScopedEstate }): ReactNode {
  // Next month's export is most likely read as the last one was.
  const store = `mapping of ${keyOfEstate(estate)}`;
  const [chosen, setChosen] = useState(localStorage.getItem(store));
  const [work, setWork] = useWork(`${useIdentity().name} ${keyOfEstate(estate)}`);
  const [posted, setPosted] = useState<{ name: string; receipt: Receipt }>();
  const saved = useRead<MappingList>('/mappings').data?.mappings ?? [];
  const name = saved.find((each) => each.name === chosen)?.name ?? '';
  const setName = (given: string): void => {
    localStorage.setItem(store, given);
    setChosen(given);
  };
  const start = useChange(async (files: File[]) => {
    if (files.length !== 1) throw new Error('Import one file at a time.');
    const [file] = files;
    const draft = (await (
      await upload(withQuery('/activity/draft-mapping', { name: file.name }), file)
    ).json()) as MappingDraft;
    const rows = name
      ? merged((await call<MappingDetail>('GET', `/mappings/${encodeURIComponent(name)}`)).rows, draft)
      : draft.rows;
    const matched = name !== '' && rows.every(({ when, value }) => !when || value);
    setWork({ file, draft, mapping: withScope(rows, estate), matched, version: Math.random() });
  });
  if (posted)
    return (
      <>
        <Notice tone="plain" action={<button onClick={() => setPosted(undefined)}>Choose another file</button>}>
          <strong>{posted.name}</strong>
        </Notice>
        <Posted receipt={posted.receipt} scope={estate.scope} />
      </>
    );
  if (!work)
    return (
      <>
        {saved.length > 0 && (
          <div className="filters">
            <Select
              label="Mapping"
              value={name}
              onChange={setName}
              choices={[['', 'Match the columns anew'], ...saved.map((each) => [each.name, each.name] as const)]}
            />
          </div>
        )}
        <DropZone
          single
          words={start.isPending ? 'Reading it…' : `One CSV or Excel file of activity for ${titleOfEstate(estate)}`}
          onFiles={start.mutate}
        />
        <Failure error={start.error} />
        <p className="muted">
          UDS files, and files of more than 10,000 rows, go under <Link href="/upload">Upload</Link>.
        </p>
      </>
    );
  return (
    <>
      <Notice tone="plain" action={<button onClick={() => setWork(undefined)}>Choose another file</button>}>
        <strong>{work.file.name}</strong> ·{' '}
        {work.matched ? 'Step 2 of 2: check the rows, and post them' : 'Step 1 of 2: match its columns and words'}
      </Notice>
      {work.matched ? (
        <Rows
          work={work}
          setWork={setWork}
          onPosted={(receipt) => {
            setPosted({ name: work.file.name, receipt });
            setWork(undefined);
          }}
        />
      ) : (
        <Matching
          headers={work.draft.headers}
          mapping={work.mapping}
          setMapping={(mapping) => setWork({ ...work, mapping })}
          name={name}
          onSaved={setName}
          onDone={(mapping) => setWork({ ...work, mapping, matched: true })}
        />
      )}
    </>
  );
}
