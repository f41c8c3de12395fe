import { Content, Portal, Root, Title, Trigger } from '@radix-ui/react-dialog';
import { useState, type ReactNode } from 'react';

interface Props {
  /** The button that opens it. */
  label: string;
  title: string;
  primary?: boolean;
  children(close: () => void): ReactNode;
}

/** With nothing to fill in, the focus would start on the button that does the deed, and a second Enter would press it. */
function spareTheButton(event: Event): void {
  const dialog = event.target as HTMLElement;
  if (dialog.querySelector('input, select, textarea')) return;
  event.preventDefault();
  dialog.focus();
}

export function Dialog({ label, title, primary, children }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Root open={open} onOpenChange={setOpen}>
      <Trigger className={primary ? 'primary' : undefined}>{label}</Trigger>
      {open && (
        <Portal>
          {/* Radix's own overlay adds a style element, which the content security policy forbids. */}
          <div className="backdrop">
            {/* A stray click must not throw away what was typed. */}
            <Content
              className="dialog"
              aria-describedby={undefined}
              onOpenAutoFocus={spareTheButton}
              onInteractOutside={(event) => event.preventDefault()}
            >
              <Title>{title}</Title>
              {children(() => setOpen(false))}
            </Content>
          </div>
        </Portal>
      )}
    </Root>
  );
}
