/** The transaction code of each kind of a fund's entries, and its code on a closed claim. */
// prettier-ignore
export const CODES_OF_KINDS: Readonly<Record<string, readonly [code: string, closedCode?: string]>> = {
  'close': ['030'], 'close-bar-date': ['031'], 'reopen': ['050'], 'transfer': ['080'], 'transfer-net-worth': ['081'],
  'at-cap': ['090'], 'at-cap-amount': ['091'], 'no-coverage': ['099'], 'reserve': ['130'], 'expense-reserve': ['230'],
  'payment': ['310', '320'], 'dcc-expense': ['410', '420'], 'ao-expense': ['450', '470'],
  'recovery': ['530'], 'dcc-recovery': ['540'], 'ao-recovery': ['550'], 'deductible': ['610'], 'excess-of-cap': ['790'], 'offset': ['792'],
  'return-premium': ['820', '825'], 'premium-deductible': ['840'], 'premium-excess': ['850'], 'premium-close': ['860'],
  'premium-expense': ['870'], 'premium-no-coverage': ['899'],
};

const KIND_ROWS = Object.entries(CODES_OF_KINDS)
  .map(([kind, [code, closedCode = code]]) => `('${kind}', '${code}', '${closedCode}')`)
  .join();

const dollars = (cents: string): string => `((${cents}) * 0.01)::numeric(19, 2)`;

const inDollars = (table: string, columns: string): string =>
  columns
    .split(' ')
    .map((column) => `${dollars(`${table}.${column}`)} as ${column}`)
    .join();

const figures = (table: string): string =>
  inDollars(
    table,
    'loss_reserve expense_reserve loss_paid expense_paid recovered return_premium_paid deductibles over_cap offsets',
  );

/** Nine digits, whole or grouped as a social security or tax number is. */
const NUMBER = String.raw`\d{3}[-./ ]?\d\d[-./ ]?\d{4}|\d\d[-./ ]\d{7}`;
/** A day in figures, which beside a name may be that of a birth. */
const DAY = String.raw`\d\d?[-./]\d\d?[-./](?:\d{4}|\d\d)|\d{4}[-./]\d\d?[-./]\d\d?|(?:19|20)\d\d[01]\d[0-3]\d|[01]\d[0-3]\d(?:19|20)\d\d`;

const without = (pattern: string, text: string): string =>
  String.raw`regexp_replace(${text}, $r$(?<!\d)(?:${pattern})(?!\d)$r$, '*****', 'g')`;

/** People type anything into a name. */
const masked = (text: string): string => `nullif(${without(`${NUMBER}|${DAY}`, text)}, '')`;

/** Postgres reads no JSON that holds a NUL, and an entry's detail may be empty. */
const jsonOf = (text: string): string =>
  String.raw`(case when left(${text}, 1) = '{' then replace(${text}, E'\\u0000', E'\\u0020')::json end)`;

const bookPart = (name: string, start: string, at: number): string =>
  `case when split_part(${name}, ':', 1) = '${start}' then split_part(${name}, ':', ${at}) end`;

const ESTATE = `${bookPart('b.name', 'estate', 2)} as estate`;
const provider = (name: string): string =>
  `${bookPart(name, 'provider', 2)} as provider, (${bookPart(name, 'provider', 3)})::integer as year`;

const CLAIM = `nullif(c.claim, '') as claim, c.policy`;
const CLAIM_ID = `c.book_id || ':' || c.account as claim_id`;

/** The list is read once for a query. Joined to it, a query takes minutes whenever the planner's statistics are stale. */
const meaning = (list: string, code: string): string =>
  `((select jsonb_object_agg(listed.code, listed.meaning) from books.codes listed where listed.list = '${list}') ->> (${code}))`;

const coverage = (code: string): string =>
  `nullif(${code}, '') as coverage, ${meaning('uds-coverage', code)} as coverage_name,
   ${meaning('uds-coverage', `left(${code}, 4) || '00'`)} as line_of_business`;

const ENTRY_COVERAGE = 'trim(substr(j.part, 6, 6))';
const field = (key: string): string => `(d.detail->'fields'->>'${key}')`;
const PAYEE = `trim(concat(${field('payeeName1')}, case when length(${field('payeeName1')}) <> 30 then ' ' end, ${field('payeeName2')}))`;
const ENTRY_CODE = `coalesce(d.detail->>'code', case when s.entry_id is null then k.code else k.closed_code end)`;

const counted = (name: string): string => `(j.result->'records'->>'${name}')::bigint`;

/**
 * What people, Excel and BI tools may read. No view has a record's data, a comment or a finding's message, which can hold anything.
 * A view that picks its rows from a table with personal numbers is a barrier, so that no condition of a reader's sees the others.
 */
const VIEWS = `
  create view books.codes with (security_barrier) as
    select distinct on (r.name, r.key) r.name as list, r.key as code, ${jsonOf('r.data')}->>'name' as meaning
    from reference_rows r join reference_versions v on (v.name, v.version) = (r.name, r.version)
    where r.name in ('uds-coverage', 'uds-transaction', 'rules')
    order by r.name, r.key, v.built_in, r.version desc, r.position desc;

  create view books.estates with (security_barrier) as
    select ${ESTATE}, e.data->>'name' as name, (e.data->>'liquidated')::date as liquidated, e.data->>'role' as role
    from books b join records r on r.book_id = b.id and r.kind = 'estate' and r.owner = '', lateral (select ${jsonOf('r.data')} as data) e;

  create view books.claims as
    select ${ESTATE}, c.fund, ${CLAIM}, c.status, ${figures('c')}, c.at_cap, c.type, ${masked('c.insured')} as insured,
      ${masked(`replace(c.claimants, chr(10), '; ')`)} as claimants, c.date_of_loss, c.last_entry,
      nullif(c.long_claim, '') as long_claim, nullif(c.fund_claim, '') as fund_claim, ${CLAIM_ID}
    from claims c join books b on b.id = c.book_id where c.status <> 'merged';

  create view books.coverages as
    select ${ESTATE}, p.fund, ${CLAIM}, c.status, nullif(p.claimant, '') as claimant, ${masked('p.name')} as claimant_name,
      ${coverage('p.coverage')}, ${figures('p')}, ${CLAIM_ID}
    from coverages p join claims c on (c.book_id, c.account) = (p.book_id, p.account) join books b on b.id = p.book_id
    where c.status <> 'merged';

  create view books.entries as
    select ${ESTATE}, coalesce(nullif(substr(j.part, 12), ''), c.fund) as fund, ${CLAIM}, nullif(trim(left(j.part, 5)), '') as claimant,
      ${coverage(ENTRY_COVERAGE)}, j.date, coalesce(j.original_date, j.date) as original_date,
      ${ENTRY_CODE} as code, ${meaning('uds-transaction', ENTRY_CODE)} as code_name, j.kind, ${dollars('j.cents')} as amount,
      ${field('checkNumber')} as check_number, ${masked(PAYEE)} as payee, d.detail->>'id' as row_id,
      d.detail->'opening' is not null as opening_balance,
      j.batch_id as batch, j.line, j.id as entry_id, ${CLAIM_ID}
    from journal j join claims c on (c.book_id, c.account) = (j.book_id, j.account) join books b on b.id = j.book_id
    cross join lateral (select ${jsonOf('j.detail')} as detail) d
    left join (values ${KIND_ROWS}) k (kind, code, closed_code) on k.kind = j.kind
    left join supplemental_entries s on (s.book_id, s.account, s.entry_id) = (j.book_id, j.account, j.id)
    where j.kind not in ('reversal', 'memo', 'recode') and not exists (
      select from journal r where r.kind = 'reversal' and (r.book_id, r.account) = (j.book_id, j.account)
        and substring(r.detail from '"reverses":([0-9]+)')::bigint = j.id);

  create view books.movements as
    select ${ESTATE}, m.fund, ${CLAIM}, m.month, nullif(m.claimant, '') as claimant, ${coverage('m.coverage')}, ${figures('m')}, ${CLAIM_ID}
    from movements m join claims c on (c.book_id, c.account) = (m.book_id, m.account) join books b on b.id = m.book_id;

  create view books.batches as
    select t.id as batch, ${bookPart('t.book', 'estate', 2)} as estate, ${provider('t.book')}, ${without(NUMBER, 's.name')} as file,
      s.request->>'command' as command, s.standard, t.checked->>'type' as type, s.received_at,
      case when h.released + h.rejected = 0 then j.status when n.rejected + n.held = 0 then 'accepted' when n.accepted > 0 then 'partial'
           when n.held > 0 then 'held' else 'rejected' end as status,
      ${counted('total')} as records, n.accepted, n.rejected, n.held, s.options->>'dryRun' is not distinct from 'true' as dry_run
    from batches t join submissions s on s.id = t.submission_id join judgements j on j.batch_id = t.id and not j.superseded,
    lateral (select count(*) filter (where outcome = 'released') as released, count(*) filter (where outcome = 'rejected') as rejected
             from holds where batch_id = t.id) h,
    lateral (select ${counted('accepted')} + h.released as accepted, ${counted('rejected')} + h.rejected as rejected,
                    ${counted('held')} - h.released - h.rejected as held) n;

  create view books.held_records as
    select h.id as record, ${ESTATE}, h.batch_id as batch, ${without(NUMBER, 's.name')} as file, h.line, s.received_at,
      coalesce(h.outcome, 'held') as status, h.code as rule, ${meaning('rules', 'h.code')} as rule_summary
    from holds h join books b on b.id = h.book_id join batches t on t.id = h.batch_id join submissions s on s.id = t.submission_id;

  create view books.policies as
    select ${provider('b.name')}, p.account as policy, nullif(p.company, '') as company,
      ${inDollars('p', 'premium subsidy')}, ${dollars('p.premium - p.subsidy')} as producer_premium, ${inDollars('p', 'payment')},
      ${dollars('p.premium - p.subsidy - p.payment - p.credit_memo')} as premium_due,
      ${inDollars('p', 'indemnity disbursement crop_liability crop_premium crop_payment crop_indemnity')}, p.last_entry
    from policies p join books b on b.id = p.book_id;

  create view books.endorsements as
    select ${provider('b.name')}, e.account as policy, e.plan, e.number, e.approval, e.commodity,
      case e.commodity when '0801' then 'Feeder cattle' when '0802' then 'Fed cattle' when '0803' then 'Cattle' when '0804' then 'Lamb'
                       when '0815' then 'Swine' when '0847' then 'Dairy cattle' end as commodity_name,
      e.county, e.effective_date, e.end_date, ${inDollars('e', 'liability premium subsidy')},
      ${dollars('e.premium - e.subsidy')} as producer_premium, ${inDollars('e', 'indemnity')}
    from endorsements e join books b on b.id = e.book_id;

  create view books.policy_movements as
    select ${provider('b.name')}, m.account as policy, m.date, m.kind, nullif(m.code, '') as code, ${dollars('m.cents')} as amount
    from policy_movements m join books b on b.id = m.book_id;
`;

/** Whether this user has what it takes to make the views. One that is named `books` would find that schema first on its path. */
export const MAY_MAKE_VIEWS = `current_user <> 'books' and to_regclass(case when has_schema_privilege(to_regnamespace('books'), 'usage') then 'books.claims' end) is null
  and coalesce(has_schema_privilege(to_regnamespace('books'), 'create'), has_database_privilege(current_database(), 'create'))`;

/** The schema outlives a restore, and with it the rights that logins have to its views. */
export const MAKE_VIEWS = `do $$ begin if to_regnamespace('books') is null then create schema books; end if; end $$; ${VIEWS}`;
