import type { BatchDetail, Receipt, Verdict } from '@claimwire/api';
import { useQuery } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { DropZone } from '../parts/files';
import { Select } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Failure, Loaded, Notice, StatusBadge } from '../parts/states';
import { call, upload, withQuery } from '../server/client';
import { useRead } from '../server/hooks';
import { size, withoutCommands } from '../wording';

interface Sending {
  key: number;
  file: File;
  share: number;
  submissions?: Receipt['submissions'];
  error?: Error;
}

const MODES = [
  ['', 'Submit them'],
  ['true', 'Try them, and keep nothing'],
] as const;

export function Upload(): ReactNode {
  const [dryRun, setDryRun] = useState('');
  const [year, setYear] = useState('');
  const [sendings, setSendings] = useState<Sending[]>([]);
  // One at a time, because a book takes its files in the order in which they arrive.
  const queue = useRef({ last: Promise.resolve(), length: 0 });
  const send = (file: File): void => {
    const key = ++queue.current.length;
    const update = (change: Partial<Sending>): void =>
      setSendings((all) => all.map((each) => (each.key === key ? { ...each, ...change } : each)));
    setSendings((all) => [...all, { key, file, share: 0 }]);
    queue.current.last = queue.current.last
      .then(() => upload(withQuery('/batches', { name: file.name, dryRun, year }), file, (share) => update({ share })))
      .then(async (response) => update({ submissions: ((await response.json()) as Receipt).submissions }))
      .catch((error: Error) => update({ error }));
  };
  return (
    <Page title="Upload" lead="Files are taken in order of name, so claims come before their notes and payments.">
      <div className="filters">
        <Select label="What to do with them" value={dryRun} onChange={setDryRun} choices={MODES} />
        <label className="filter">
          <span>Reinsurance year (DAS only, optional)</span>
          <input inputMode="numeric" value={year} onChange={({ target }) => setYear(target.value)} />
        </label>
      </div>
      <DropZone
        words="UDS files, claim activity as CSV or Excel, eDAS XML, DAS records, or a ZIP of them"
        onFiles={(files) => files.toSorted((a, b) => a.name.localeCompare(b.name)).forEach(send)}
      />
      {sendings.length > 0 && (
        <Card title="Your uploads">
          <ul className="uploads">
            {sendings.map(({ key, file, share, submissions, error }) => (
              <li key={key}>
                <div>
                  <strong>{file.name}</strong>
                  <small>{size(file.size)}</small>
                </div>
                <div className="stack">
                  <Failure error={error ?? null} />
                  {!error && !submissions && <progress value={share} aria-label={`Sending ${file.name}`} />}
                  {submissions?.map(({ id }) => (
                    <Judging key={id} id={id} named={submissions.length > 1} />
                  ))}
                </div>
              </li>
            ))}
          </ul>
        </Card>
      )}
    </Page>
  );
}

function Judging({ id, named }: { id: number; named: boolean }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['submission', id],
    queryFn: () => call<Receipt>('GET', `/submissions/${id}?wait=2`),
    refetchInterval: ({ state }) => !state.data?.submissions[0].answered && 1000,
  });
  if (data?.blocked) return <Notice tone="warn">{data.blocked}</Notice>;
  if (data?.submissions[0].answered)
    return data.batches.map((verdict) => <Judged key={verdict.id} verdict={verdict} named={named} />);
  return error ? (
    <Failure error={error} />
  ) : (
    <span className="muted">It is safely in, and is being judged. You may leave this page.</span>
  );
}

function Judged({ verdict, named }: { verdict: Verdict; named: boolean }): ReactNode {
  return (
    <Loaded query={useRead<BatchDetail>(`/batches/${verdict.id}`)}>
      {({ id, file, status, sentence, rules }) => (
        <div className="judged">
          <StatusBadge status={status} />
          <span>
            {named && `${file}: `}
            {withoutCommands(sentence)}
          </span>
          <Link href={`/batches/${id}`}>{rules.length > 0 ? 'See the findings' : 'See the batch'}</Link>
        </div>
      )}
    </Loaded>
  );
}
