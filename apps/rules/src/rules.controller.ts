import { on, type BatchEvent, type PipelineEvent } from '@claimwire/events';
import { Controller } from '@nestjs/common';
import { EventPattern } from '@nestjs/microservices';
import { RulesService } from './rules.service';

@Controller()
export class RulesController {
  constructor(private readonly rules: RulesService) {}

  @EventPattern(on('rules', 'batch.checked'))
  async checked(event: BatchEvent): Promise<void> {
    await this.rules.wakeBooksBehind(event.submissionId);
    await this.rules.advance(event.book, event.batchId);
  }

  @EventPattern(on('rules', 'batch.due'))
  due(event: BatchEvent): Promise<void> {
    return this.rules.advance(event.book, event.batchId);
  }

  @EventPattern(on('rules', 'batch.posted'))
  posted(event: BatchEvent): Promise<void> {
    return this.rules.advance(event.book);
  }

  @EventPattern(on('rules', 'file.answered'))
  async answered(event: PipelineEvent): Promise<void> {
    if (event.book) await this.rules.advance(event.book);
    await this.rules.clearSlices(event.submissionId);
  }
}
