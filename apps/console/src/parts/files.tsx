import type { Download } from '@claimwire/api';
import { useState, type ReactNode } from 'react';
import { useMay } from '../server/hooks';

export function DropZone({
  words,
  single,
  onFiles,
}: {
  words: string;
  single?: boolean;
  onFiles(files: File[]): void;
}): ReactNode {
  const [over, setOver] = useState(false);
  return (
    <label
      className={`drop-zone ${over ? 'over' : ''}`}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      <strong>{single ? 'Drop a file here, or choose one' : 'Drop files here, or choose them'}</strong>
      <span className="muted">{words}</span>
      <input
        className="unseen"
        type="file"
        multiple={!single}
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </label>
  );
}

/** A viewer sees the name only, because the files hold personal data whole. */
export function FileLink({ file, onDownload }: { file: Download; onDownload?(): void }): ReactNode {
  if (!useMay()('submitter')) return file.name;
  return (
    <a href={file.url} download onClick={onDownload}>
      {file.name}
    </a>
  );
}
