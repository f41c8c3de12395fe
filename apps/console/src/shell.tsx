import type { Overview } from '@claimwire/api';
import { Component, type ReactNode } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import mark from './mark.svg';
import { forgetImports } from './pages/import/work';
import { keepFocusIn } from './parts/focus';
import { Page } from './parts/page';
import { Empty, Notice } from './parts/states';
import { announce, Toast } from './parts/toast';
import { TopBar } from './parts/top-bar';
import { call, setIdentity } from './server/client';
import { useIdentity, useMay, useRead } from './server/hooks';
import { places } from './site-map';
import { capital, count } from './wording';

export function Shell(): ReactNode {
  const [[path], may] = [useLocation(), useMay()];
  return (
    <div className="shell">
      <a className="skip" href="#main">
        Skip to the page
      </a>
      <Menu />
      <TopBar />
      <main id="main" ref={keepFocusIn}>
        <Safety key={path}>
          <Switch>
            {places.map(({ path: pattern, page, role = 'viewer', unlimited }) => (
              <Route key={pattern} path={pattern} component={may(role, unlimited) ? page : Forbidden} />
            ))}
            <Route component={Lost} />
          </Switch>
        </Safety>
      </main>
      <Toast />
    </div>
  );
}

function Menu(): ReactNode {
  const [[here], may, { name, role }] = [useLocation(), useMay(), useIdentity()];
  const overview = useRead<Overview>('/overview', {}, { live: true }).data;
  const waiting: Record<string, number | undefined> = {
    '/held': overview && overview.heldRecords + overview.heldBatches,
    '/dead-letters': overview?.stages.reduce((sum, { failures }) => sum + failures, 0),
  };
  const listed = places.flatMap(({ path, menu, role: least = 'viewer', unlimited }) =>
    menu && may(least, unlimited) ? [{ path, menu }] : [],
  );
  const signOut = (): void =>
    void call('DELETE', '/session').then(
      () => {
        forgetImports();
        setIdentity(null);
      },
      (error: Error) => announce(`You are still signed in. ${error.message}`, 'bad'),
    );
  return (
    <aside>
      <div className="brand">
        <img src={mark} alt="" /> Claimwire
      </div>
      <nav aria-label="Main">
        {[...new Set(listed.map(({ menu }) => menu[0]))].map((group) => (
          <div key={group} role="group" aria-label={group}>
            <span className="group">{group}</span>
            {listed
              .filter(({ menu }) => menu[0] === group)
              .map(({ path, menu }) => (
                <Link
                  key={path}
                  href={path}
                  aria-current={here === path || here.startsWith(`${path}/`) ? 'page' : undefined}
                >
                  {menu[1]} {waiting[path] ? <span className="tally">{count(waiting[path])}</span> : null}
                </Link>
              ))}
          </div>
        ))}
      </nav>
      <footer>
        <Link href="/account">{name}</Link>
        <span className="muted">{capital(role)}</span>
        <button onClick={signOut}>Sign out</button>
      </footer>
    </aside>
  );
}

const Forbidden = (): ReactNode => (
  <Page title="Not for your role">
    <Empty title="This page needs more access than you have.">
      An administrator can change your role or your estates.
    </Empty>
  </Page>
);

const Lost = (): ReactNode => (
  <Page title="No such page">
    <Empty title="There is nothing at this address.">
      Go to the <Link href="/">home page</Link>.
    </Empty>
  </Page>
);

/** A page that fails to draw leaves the menu standing. */
class Safety extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError = (): { failed: boolean } => ({ failed: true });

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Notice tone="bad" action={<button onClick={() => location.reload()}>Reload</button>}>
        This page could not be shown. Your data is not affected.
      </Notice>
    );
  }
}
