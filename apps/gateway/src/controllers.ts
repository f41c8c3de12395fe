import type { Standard } from '@claimwire/standard';
import type { Type } from '@nestjs/common';
import { SessionController } from './access/session.controller';
import { UsersController } from './access/users.controller';
import { BatchesController } from './batches/batches.controller';
import { SubmissionsController } from './batches/submissions.controller';
import { CatalogueController } from './catalogue/catalogue.controller';
import { DeliveriesController } from './drops/deliveries.controller';
import { DropsController } from './drops/drops.controller';
import { TargetsController } from './drops/targets.controller';
import { FilesController } from './files/files.controller';
import { MappingsController } from './files/mappings.controller';
import { RatingController } from './files/rating.controller';
import { openApiController } from './http/openapi';
import { operationsController } from './operations/operations.controller';
import { PipelineController } from './pipeline/pipeline.controller';

/** In the order of the OpenAPI document. */
export function controllersFor(standards: readonly Standard[]): Type[] {
  const controllers = [
    SubmissionsController,
    BatchesController,
    operationsController(standards),
    FilesController,
    MappingsController,
    RatingController,
    CatalogueController,
    DropsController,
    DeliveriesController,
    TargetsController,
    PipelineController,
    SessionController,
    UsersController,
  ];
  return [...controllers, openApiController(controllers)];
}
