import { Content, Portal, Root, Title, Trigger } from '@radix-ui/react-dialog';
import { useState, type ReactNode } from 'react';

interface Props {
  /** The button that opens it. */
  label: string;
  title: string;
  primary?: boolean;
  children(close: () => void): ReactNode;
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
