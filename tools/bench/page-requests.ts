/** What the pages that are about one thing are opened on. */
export interface Subjects {
  estate: string;
  claim: string;
  batch: number;
  /** The last day of the report that is due. */
  through: string;
}

/** The frame around every page asks for these. */
const FRAME = ['/session', '/overview', '/estate/list'];

/** The requests that each page of the console makes when it is opened afresh by a fund's administrator. */
export function pageRequests({ estate, claim, batch, through }: Subjects): Record<string, string[]> {
  const [scope, book] = [`estate=${estate}`, `book=estate%3A${estate}`];
  const preview = `/report/preview?${scope}&through=${through}`;
  const home = [
    '/books',
    `/report/due?${scope}`,
    `/balances?${scope}&by=month&totalsOnly=true`,
    `/report/list?${scope}`,
    `/reports?${book}&limit=1000`,
    `/deliveries?${book}`,
  ];
  const own: Record<string, string[]> = {
    Home: home,
    'Home, once the totals are tied': [...home, preview],
    Search: ['/books', `/claim/search?text=${claim}&totals=true`],
    Claims: ['/operations', `/claim/search?${scope}&totals=true`],
    'a claim': ['/operations', `/claim/show?${scope}&claim=${claim}`],
    Import: ['/mappings'],
    'Record activity': [`/claim/show?${scope}&claim=${claim}`],
    Held: ['/books', '/held?limit=1000', '/held/details'],
    Reports: [
      '/operations',
      `/report/due?${scope}`,
      `/balances?${scope}&totalsOnly=true`,
      preview,
      `/report/list?${scope}`,
      `/reports?${book}&limit=1000`,
      `/deliveries?${book}&limit=1000`,
    ],
    'RMA policies': ['/books'],
    Batches: ['/books', '/batches?trials=false'],
    'a batch': [`/batches/${batch}`, `/batches/${batch}/findings?limit=25`],
    Deliveries: ['/books', '/deliveries'],
    Estates: ['/operations'],
    Drops: ['/drops'],
    Notifications: ['/targets'],
    'Reference tables': ['/reference'],
    Rules: ['/rules'],
    'Users and keys': ['/users', '/keys'],
    Operations: ['/batches?limit=6&trials=false'],
    'Dead letters': ['/dead-letters'],
    'Audit log': ['/audit'],
    'Upload, and other pages that only take input': [],
  };
  return Object.fromEntries(Object.entries(own).map(([page, paths]) => [page, [...FRAME, ...paths]]));
}
