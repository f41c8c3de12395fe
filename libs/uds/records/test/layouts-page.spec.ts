import { layoutTable } from '@claimwire/fixed-width';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headerLayout, trailerLayout, udsLayouts } from '../src';

const PAGE = join(__dirname, '../../../../docs/reference/uds-layouts.md');
const INTRODUCTION = `# UDS layouts

A field's key is its column in a [converted table or a mapping](../using/converting.md). Fields that are required only in some records are
not marked: see [UDS records](uds-records.md). Spaces fill a header and a trailer to the length of the file's records.

This page is made from the layouts, by \`UPDATE_DOCS=1 npx jest layouts-page\`.`;

/** The formatter lines up a table's columns. */
const unaligned = (text: string): string => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');

it('the page of layouts is up to date', () => {
  const sections = [headerLayout, trailerLayout, ...Object.values(udsLayouts)].map(
    (layout) => `## ${layout.name}\n\n${layoutTable(layout)}`,
  );
  const page = `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, page);
  expect(unaligned(readFileSync(PAGE, 'utf8'))).toBe(unaligned(page));
});
