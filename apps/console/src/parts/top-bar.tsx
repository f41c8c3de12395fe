import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { withQuery } from '../server/client';
import { EstatePicker } from './estates';

export function TopBar(): ReactNode {
  const [, go] = useLocation();
  return (
    <header className="top-bar">
      <EstatePicker />
      <form
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          go(withQuery('/search', { text: String(new FormData(event.currentTarget).get('text')).trim() }));
        }}
      >
        <input type="search" name="text" required aria-label="Search" placeholder="Claim, policy, name or check" />
      </form>
    </header>
  );
}
