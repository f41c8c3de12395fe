import { Findings } from '@claimwire/findings';
import { fetching } from '@claimwire/rma-providers';
import { BuiltInReference, type Row } from '@claimwire/standard';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subsidiesTable } from '../src/adm/subsidies-table';
import { formOf } from '../src/forms';
import { LgmMarket } from '../src/pricing/lgm-market';
import { Pricing } from '../src/pricing/pricing';
import { subsidyOf } from '../src/pricing/subsidy';
import { ReferenceData } from '../src/reference-data';

/** RMA's own files are not in the repository. */
const ADM = process.env.CLAIMWIRE_ADM_DIR ?? '';
if (!existsSync(ADM)) console.warn("SKIPPED: set CLAIMWIRE_ADM_DIR to a folder of RMA's ADM files.");

function rowsOf(name: string): Row[] {
  const [headers, ...rows] = readFileSync(join(ADM, name), 'latin1')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('|'));
  return rows.map((cells) => Object.fromEntries(headers.map((header, at) => [header, cells[at]])));
}

(existsSync(ADM) ? test : test.skip).each([false, true])(
  "every live row of RMA's A00070 files is the rate that is used (loaded: %s)",
  async (loaded) => {
    const rows = readdirSync(ADM)
      .filter((name) => name.includes('A00070'))
      .flatMap(rowsOf);
    const reference = new BuiltInReference();
    if (loaded) await reference.load(subsidiesTable, rows);
    const around = {
      today: '',
      findings: new Findings(),
      data: await ReferenceData.open(reference),
      market: new LgmMarket(reference),
    };
    const live = rows.filter((row) => !row['Deleted Date']);
    expect(live.length).toBeGreaterThan(0);
    for (const row of live) {
      const year = row['Reinsurance Year'];
      for (const commodity of row['Commodity Code'] ? [row['Commodity Code']] : ['0801', '0802', '0815']) {
        for (const level of [row['Range Low Value'] || '0.7', row['Range High Value'] || '1']) {
          const keys = {
            REINSURANCE_YEAR: year,
            INSURANCE_PLAN_CD: row['Insurance Plan Code'],
            COMMODITY_CODE: commodity,
          };
          const [deductible, length] = [
            Math.round(+row['Deductible Amount'] * 1e6),
            +row['Endorsement Length Count'] || 13,
          ];
          const terms = { day: `${year}-01-15`, level: Math.round(+level * 1e6), deductible, length };
          const found = await fetching(() =>
            subsidyOf(new Pricing(around, formOf('lrp-premium'), keys), {}, terms, 1000),
          );
          expect([row, found?.SUBSIDY_RATE]).toEqual([row, `${row['Subsidy Percent']}000`]);
        }
      }
    }
  },
);
