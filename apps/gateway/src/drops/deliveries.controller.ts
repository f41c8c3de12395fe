import { byId, delivery, deliveryFilter, deliveryList, deliveryOrder, deliveryPage } from '@claimwire/api';
import { cancelDelivery, deliverReport, listDeliveries, retryDelivery, type Delivery } from '@claimwire/drops';
import { Installation } from '@claimwire/installation';
import { Controller } from '@nestjs/common';
import { visibleSubmission } from '../batches/receipts';
import type { Call } from '../http/call';
import { pageOf } from '../http/paging';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { callerOf } from './caller';

@Controller()
export class DeliveriesController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /deliveries', {
    summary: 'List the files that went or are going to drops, newest first.',
    role: 'viewer',
    input: deliveryFilter,
    returns: deliveryPage,
  })
  async list(call: Call<typeof deliveryFilter>): Promise<{ deliveries: Delivery[]; next: number | null }> {
    const { book = '', limit, ...filter } = call.input;
    call.requireSomeOf(book);
    // Of two starts that overlap, the longer is the narrower.
    const narrowed = call.books?.flatMap((own) => (own.startsWith(book) ? own : book.startsWith(own) ? book : []));
    const books = narrowed ?? (book ? [book] : undefined);
    const [deliveries, next] = pageOf(
      await listDeliveries(this.installation, { ...filter, books, limit: limit + 1 }),
      limit,
    );
    return { deliveries, next };
  }

  @Route('POST /submissions/:id/deliver', {
    summary: "Deliver an issued report to its recipient's drop.",
    role: 'operator',
    input: deliveryOrder,
    returns: deliveryList,
  })
  async deliver(call: Call<typeof deliveryOrder>): Promise<{ deliveries: Delivery[] }> {
    const { id } = await visibleSubmission(this.installation, call, call.input.id);
    return { deliveries: await deliverReport(this.installation, callerOf(call), id, call.input.drop) };
  }

  @Route('POST /deliveries/:id/retry', {
    summary: 'Try a delivery now, or send again one that arrived.',
    role: 'operator',
    input: byId,
    returns: delivery,
  })
  async retry(call: Call<typeof byId>): Promise<Delivery> {
    return retryDelivery(this.installation, callerOf(call), await this.ownDelivery(call));
  }

  @Route('POST /deliveries/:id/cancel', {
    summary: 'Stop trying a delivery.',
    role: 'operator',
    input: byId,
    returns: delivery,
  })
  async cancel(call: Call<typeof byId>): Promise<Delivery> {
    return cancelDelivery(this.installation, callerOf(call), await this.ownDelivery(call));
  }

  private async ownDelivery(call: Call<typeof byId>): Promise<number> {
    const [found] = await listDeliveries(this.installation, call.input);
    if (!found) throw new Problem(404, `There is no delivery ${call.input.id}.`);
    for (const book of found.books) call.requireBook(book);
    return found.id;
  }
}
