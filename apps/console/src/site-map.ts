import type { ComponentType } from 'react';
import { Account } from './pages/account';
import { Activity } from './pages/activity';
import { Audit } from './pages/audit';
import { BatchPage } from './pages/batch';
import { Batches } from './pages/batches';
import { ClaimPage } from './pages/claim';
import { Claims } from './pages/claims';
import { DeadLetters } from './pages/dead-letters';
import { Deliveries } from './pages/deliveries';
import { Drops } from './pages/drops';
import { Estates } from './pages/estates';
import { Held } from './pages/held';
import { Home } from './pages/home/home';
import { Import } from './pages/import/import';
import { Notifications } from './pages/notifications';
import { Operations } from './pages/operations';
import { Policies, PolicyPage } from './pages/policies';
import { RateLrp } from './pages/rate-lrp';
import { Reference } from './pages/reference';
import { Reports } from './pages/reports';
import { Rules } from './pages/rules';
import { Search } from './pages/search';
import { Tools } from './pages/tools';
import { Upload } from './pages/upload';
import { Users } from './pages/users';
import type { Role } from './server/hooks';

export interface Place {
  path: string;
  page: ComponentType;
  /** Its heading and its name in the menu, if it is there. */
  menu?: [group: string, label: string];
  role?: Role;
  unlimited?: boolean;
}

export const places: Place[] = [
  { path: '/', page: Home, menu: ['Books', 'Home'] },
  { path: '/search', page: Search },
  { path: '/claims', page: Claims, menu: ['Books', 'Claims'] },
  { path: '/claims/show', page: ClaimPage },
  { path: '/import', page: Import, menu: ['Books', 'Import'], role: 'submitter' },
  { path: '/activity', page: Activity, menu: ['Books', 'Record activity'], role: 'submitter' },
  { path: '/held', page: Held, menu: ['Books', 'Held'] },
  { path: '/reports', page: Reports, menu: ['Books', 'Reports'] },
  { path: '/policies', page: Policies, menu: ['Books', 'RMA policies'] },
  { path: '/policies/show', page: PolicyPage },
  { path: '/upload', page: Upload, menu: ['Files', 'Upload'], role: 'submitter' },
  { path: '/batches', page: Batches, menu: ['Files', 'Batches'] },
  { path: '/batches/:id', page: BatchPage },
  { path: '/deliveries', page: Deliveries, menu: ['Files', 'Deliveries'] },
  { path: '/tools', page: Tools, menu: ['Files', 'Check and convert'], role: 'submitter' },
  { path: '/rate-lrp', page: RateLrp, menu: ['Files', 'Price LRP'], role: 'submitter' },
  { path: '/estates', page: Estates, menu: ['Set-up', 'Estates'] },
  { path: '/drops', page: Drops, menu: ['Set-up', 'Drops'], role: 'operator' },
  {
    path: '/notifications',
    page: Notifications,
    menu: ['Set-up', 'Notifications'],
    role: 'administrator',
    unlimited: true,
  },
  { path: '/reference', page: Reference, menu: ['Set-up', 'Reference tables'] },
  { path: '/rules', page: Rules, menu: ['Set-up', 'Rules'] },
  { path: '/users', page: Users, menu: ['Set-up', 'Users and keys'], role: 'administrator', unlimited: true },
  { path: '/operations', page: Operations, menu: ['Upkeep', 'Operations'] },
  { path: '/dead-letters', page: DeadLetters, menu: ['Upkeep', 'Dead letters'], role: 'operator', unlimited: true },
  { path: '/audit', page: Audit, menu: ['Upkeep', 'Audit log'], role: 'administrator' },
  { path: '/account', page: Account },
];
