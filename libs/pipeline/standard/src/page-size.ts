/** Three pages are in memory at once: the one in hand, and two that are read ahead. */
const ENTRIES_PER_PAGE = 6000;
const MAX_ACCOUNTS = 600;

/** How many accounts to read at once, so that memory follows neither their number nor the length of their histories. */
export class PageSize {
  accounts = 20;

  /** Takes the numbers that the last page had. */
  learn(accounts: number, entries: number): void {
    const fitting = Math.floor((Math.max(accounts, 1) * ENTRIES_PER_PAGE) / (entries + 1));
    this.accounts = Math.max(1, Math.min(fitting, this.accounts * 4, MAX_ACCOUNTS));
  }
}
