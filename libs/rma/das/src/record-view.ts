import type { AnyLayout } from '@claimwire/fixed-width';

const TEXT = Symbol('text');
type View = new (text: string) => object;
const views = new Map<AnyLayout, View>();

function defineView(layout: AnyLayout): View {
  class RecordView {
    readonly [TEXT]: string;

    constructor(text: string) {
      this[TEXT] = text;
    }
  }
  for (const field of layout.list) {
    Object.defineProperty(RecordView.prototype, field.key, {
      get(this: RecordView) {
        return field.value(this[TEXT]);
      },
    });
  }
  views.set(layout, RecordView);
  return RecordView;
}

/**
 * A record whose fields are read from its text only when asked for, which spares making dozens of strings for each.
 * It has no properties of its own, so it can't be spread. Its trailing spaces may be missing.
 */
export const viewOf = <R>(layout: AnyLayout, text: string): R =>
  new (views.get(layout) ?? defineView(layout))(text) as R;
