import { openTransport, type TransportOptions } from '@claimwire/events';
import { Installation, NextSteps, resumeUnfinished } from '@claimwire/installation';
import type { Stage } from '@claimwire/settings';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import 'reflect-metadata';
import { throwError } from 'rxjs';

export interface RunningServices {
  /** Why they can't work, if they can't. */
  trouble(): string | undefined;
  close(): Promise<void>;
}

const modules: Record<Stage, () => Promise<Type>> = {
  ingest: async () => (await import('@claimwire/ingest')).IngestModule,
  validator: async () => (await import('@claimwire/validator')).ValidatorModule,
  rules: async () => (await import('@claimwire/rules')).RulesModule,
  ledger: async () => (await import('@claimwire/ledger')).LedgerModule,
  reports: async () => (await import('@claimwire/reports')).ReportsModule,
};

class ServicesModule {}

/** Runs some or all of the services as one Nest microservice, on the transport that the settings call for. */
export async function startServices(
  opening: Promise<Installation>,
  services: readonly Stage[],
  timing: Pick<TransportOptions, 'backoffMs' | 'graceMs'>,
): Promise<RunningServices> {
  const imports = await Promise.all(services.map((service) => modules[service]()));
  const installation = await opening;
  const { settings, database, outbox, deadLetters, log } = installation;
  const root: DynamicModule = {
    module: ServicesModule,
    global: true,
    imports,
    providers: [{ provide: Installation, useValue: installation }],
    exports: [Installation],
  };
  const strategy = await openTransport({
    ...{ services, settings, database, outbox, deadLetters, log, ...timing },
    resend: () => resumeUnfinished(installation),
    nextStepsOf: (service) => new NextSteps(database, service),
  });
  const app = await NestFactory.createMicroservice(root, { strategy, logger: false, abortOnError: false });
  // Nest's own filter would replace every error with "Internal server error" before the transport could see it.
  app.useGlobalFilters({ catch: (error: unknown) => throwError(() => error) });
  await app.listen();
  return { trouble: () => strategy.trouble(), close: () => app.close() };
}
