/**
 * When the control that has the focus leaves the page, as a released row's button does, a browser forgets the place.
 * This gives the focus to what is left of the nearest part around it. It returns the function that stops it.
 */
export function keepFocusIn(main: HTMLElement): () => void {
  let focused: Element | undefined;
  /** The last control used on the page itself, and the elements around it, nearest first. */
  let place: HTMLElement[] = [];
  const note = (event: FocusEvent): void => {
    const path = event.composedPath() as HTMLElement[];
    focused = path[0];
    if (path.includes(main)) place = path.slice(0, path.indexOf(main) + 1);
  };
  const observer = new MutationObserver(() => {
    // An open dialog looks after its own focus.
    const isLost = focused?.isConnected === false && document.activeElement === document.body;
    if (!isLost || document.querySelector('[role=dialog]')) return;
    const nearest = place.find((each) => each.isConnected && each.matches('button, .card, main')) ?? main;
    if (!nearest.matches('button')) nearest.tabIndex = -1;
    nearest.focus({ preventScroll: true });
  });
  document.addEventListener('focusin', note);
  observer.observe(document.body, { childList: true, subtree: true });
  return () => {
    document.removeEventListener('focusin', note);
    observer.disconnect();
  };
}
