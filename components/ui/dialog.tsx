'use client';

import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button';

interface Props {
  title: string;
  description?: ReactNode;
  /** A button that opens it. */
  trigger?: ReactNode;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  children: ReactNode;
}

export function Dialog({ title, description, trigger, open, onOpenChange, children }: Props): ReactNode {
  return (
    <Primitive.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid items-start justify-items-center overflow-y-auto bg-black/40 p-4 sm:pt-[12dvh]">
          <Primitive.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            className="relative flex w-full min-w-0 max-w-lg flex-col gap-4 rounded-xl border bg-surface p-5 shadow-xl"
          >
            <div className="pr-8">
              <Primitive.Title className="font-semibold text-base">{title}</Primitive.Title>
              {description && (
                <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>
              )}
            </div>
            {children}
            <Primitive.Close asChild>
              <Button variant="ghost" size="small" aria-label="Close" className="absolute top-4 right-3">
                <X aria-hidden />
              </Button>
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
