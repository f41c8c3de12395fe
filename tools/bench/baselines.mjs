// What a careful script would do with the same file, with no edits. Each is run as a process of its own.
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const baselines = {
  /** Cuts every field of every line. */
  async readline(path, widths) {
    const ends = JSON.parse(widths).reduce((all, width) => [...all, all.at(-1) + width], [0]);
    let characters = 0;
    for await (const line of createInterface({ input: createReadStream(path, 'latin1'), crlfDelay: Infinity })) {
      const fields = [];
      for (let at = 1; at < ends.length; at++) fields.push(line.slice(ends[at - 1], ends[at]).trimEnd());
      characters += fields[6].length;
    }
    console.log(characters);
  },

  /** Reads it all, sorts by claim number, and writes ten parts. */
  sortAndWrite(path, folder) {
    const rows = readFileSync(path, 'latin1')
      .split('\r\n')
      .slice(1, -2)
      .map((line) => ({ claim: line.slice(36, 56), line }));
    rows.sort((a, b) => (a.claim < b.claim ? -1 : a.claim > b.claim ? 1 : 0));
    const size = Math.ceil(rows.length / 10);
    for (let part = 0; part < 10; part++) {
      const text = rows
        .slice(part * size, (part + 1) * size)
        .map(({ line }) => line)
        .join('\r\n');
      writeFileSync(join(folder, `part-${part}.txt`), text, { encoding: 'latin1', flush: true });
    }
  },

  async saxes(path) {
    const parser = new (await import('saxes')).SaxesParser();
    let tags = 0;
    parser.on('opentag', () => tags++);
    parser.on('text', () => undefined);
    for await (const chunk of createReadStream(path, 'utf8')) parser.write(chunk);
    parser.close();
    console.log(tags);
  },
};

await baselines[process.argv[2]](...process.argv.slice(3));
