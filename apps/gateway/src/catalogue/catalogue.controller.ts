import { audit } from '@claimwire/access';
import {
  byCode,
  loadedTables,
  rule,
  ruleFilter,
  ruleList,
  tableList,
  tableOptions,
  type LoadedTables,
  type Rule,
} from '@claimwire/api';
import { allRules } from '@claimwire/catalogue';
import { Installation, listTables, loadTables, type TableSummary } from '@claimwire/installation';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Problem } from '../http/problem';
import { Route } from '../http/route';

/** What files are judged by: the rules and the reference tables. */
@Controller()
export class CatalogueController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /rules', { summary: 'List the rules.', role: 'viewer', input: ruleFilter, returns: ruleList })
  rules({ input }: Call<typeof ruleFilter>): { rules: Rule[] } {
    return {
      rules: allRules(this.installation.standards)
        .filter(({ code }) => code.startsWith(input.startsWith))
        .map((each) => rule.parse(each)),
    };
  }

  @Route('GET /rules/:code', {
    summary: 'Explain a rule, and give its source.',
    role: 'viewer',
    input: byCode,
    returns: rule,
  })
  explain({ input }: Call<typeof byCode>): Rule {
    const found = allRules(this.installation.standards).find(({ code }) => code === input.code.toLowerCase());
    if (!found) throw new Problem(404, 'There is no rule with that code.');
    return rule.parse(found);
  }

  @Route('GET /reference', {
    summary: 'List the reference tables, and what is loaded in them.',
    role: 'viewer',
    returns: tableList,
  })
  async tables(): Promise<{ tables: TableSummary[] }> {
    return { tables: await listTables(this.installation) };
  }

  @Route('POST /reference', {
    summary: 'Load a reference table, or a ZIP of them.',
    role: 'administrator',
    unlimited: true,
    upload: true,
    input: tableOptions,
    returns: loadedTables,
  })
  async load(call: Call<typeof tableOptions>): Promise<LoadedTables> {
    const { name, table } = call.input;
    // Noted first, because a ZIP that is refused part of the way through has loaded the tables before that point.
    await audit(this.installation.database, call.caller, 'reference load', { file: name, table });
    return loadTables(this.installation, name, call.upload(), table);
  }
}
