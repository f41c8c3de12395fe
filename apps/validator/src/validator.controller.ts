import { on, type PipelineEvent } from '@claimwire/events';
import { Controller } from '@nestjs/common';
import { EventPattern } from '@nestjs/microservices';
import { ValidatorService } from './validator.service';

@Controller()
export class ValidatorController {
  constructor(private readonly validator: ValidatorService) {}

  @EventPattern(on('validator', 'file.archived'))
  validate(event: PipelineEvent): Promise<void> {
    return this.validator.validate(event.submissionId);
  }

  @EventPattern(on('validator', 'file.answered'))
  clear(event: PipelineEvent): Promise<void> {
    return this.validator.clearSlices(event.submissionId);
  }
}
