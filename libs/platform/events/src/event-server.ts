import { describeError, type Stage } from '@claimwire/settings';
import { Server, type CustomTransportStrategy } from '@nestjs/microservices';
import { setTimeout as sleep } from 'node:timers/promises';
import { lastValueFrom } from 'rxjs';
import { EVENT_VERSION, keyOf, on, workOf, type PipelineEvent } from './event';
import { KeepsKilling } from './fatal-tries';
import { Lanes } from './lanes';
import { handlerTallies, type TransportOptions } from './transport';

const HAND_BACK_MS = 1000;

/** What both transports share: an event reaches its Nest handler, is retried with backoff, and then dead-lettered. */
export abstract class EventServer extends Server implements CustomTransportStrategy {
  private readonly lanes: Map<Stage, Lanes>;
  private readonly closing = new AbortController();

  constructor(protected readonly options: TransportOptions) {
    super();
    this.lanes = new Map(options.services.map((service) => [service, new Lanes(options.settings.concurrency)]));
  }

  protected abstract start(): Promise<void>;

  listen(callback: (error?: unknown) => void): void {
    this.start().then(() => callback(), callback);
  }

  /** Why events are not being read, if they are not. */
  trouble(): string | undefined {
    return undefined;
  }

  on(): never {
    throw new Error('This transport has no events of its own to subscribe to.');
  }

  unwrap(): never {
    throw new Error('This transport does not expose its client.');
  }

  /** Queues an event. `acknowledge` is called once it is handled or dead-lettered, and must not throw or wait. */
  protected accept(service: Stage, event: PipelineEvent, acknowledge: () => void): void {
    this.lanes.get(service)?.add(keyOf(event), async () => {
      if (await this.deliver(service, event)) acknowledge();
    });
  }

  /** Whether this process has the event in hand, or one that it would wait behind. */
  protected isAtWorkOn(service: Stage, event: PipelineEvent): boolean {
    return this.lanes.get(service)?.has(keyOf(event)) ?? false;
  }

  /** Lets work under way finish for a while. What doesn't is never acknowledged, so it will be delivered again. */
  protected async drain(): Promise<void> {
    this.closing.abort();
    const finished = Promise.all([...this.lanes.values()].map((lanes) => lanes.stop()));
    await Promise.race([finished, sleep(this.options.graceMs, undefined, { ref: false })]);
    await Promise.race([this.options.deadLetters.tries.handBack(), sleep(HAND_BACK_MS, undefined, { ref: false })]);
  }

  private async deliver(service: Stage, event: PipelineEvent): Promise<boolean> {
    const { backoffMs, deadLetters, log } = this.options;
    // A file's first batch has the file's own id, so one id follows a batch from its first line in the log to its last.
    const { type, submissionId, batchId = submissionId, book } = event;
    const about = { service, event: type, submissionId, batchId, book };
    const tally = handlerTallies[service];
    for (let tries = 0; !this.closing.signal.aborted; tries++) {
      const began = performance.now();
      try {
        await deadLetters.tries
          .run(workOf(service, event), () => this.handle(service, event))
          .finally(() => (tally.seconds += (performance.now() - began) / 1000));
        log.info({ ...about, ms: Math.round(performance.now() - began) }, 'Event handled.');
        return true;
      } catch (error) {
        if (this.closing.signal.aborted) break;
        tally.failures++;
        log.warn({ ...about, error: describeError(error, true) }, 'A handler failed.');
        // While the database is down no dead letter can be written either, so the tries go on.
        if (
          (tries >= backoffMs.length || error instanceof KeepsKilling) &&
          (await deadLetters.add(service, event, describeError(error)).then(
            () => true,
            () => false,
          ))
        ) {
          log.error(about, 'The event is now a dead letter.');
          return true;
        }
        const wait = backoffMs[Math.min(tries, backoffMs.length - 1)];
        await sleep(wait, undefined, { signal: this.closing.signal }).catch(() => undefined);
      }
    }
    return false;
  }

  private async handle(service: Stage, event: PipelineEvent): Promise<void> {
    const handler = this.getHandlerByPattern(on(service, event.type));
    if (!handler || event.version !== EVENT_VERSION) {
      throw new Error(`This ${service} can't handle version ${event.version} of the event ${event.type}.`);
    }
    // Nest hands back an Observable, and an error in it is lost unless it is awaited.
    await lastValueFrom(this.transformToObservable(await handler(event)), { defaultValue: undefined });
  }
}
