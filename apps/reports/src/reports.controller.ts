import { on, type JudgedEvent } from '@claimwire/events';
import { Controller } from '@nestjs/common';
import { EventPattern } from '@nestjs/microservices';
import { ReportsService } from './reports.service';

@Controller()
export class ReportsController {
  constructor(private readonly reports: ReportsService) {}

  @EventPattern(on('reports', 'batch.posted'))
  answer(event: JudgedEvent): Promise<void> {
    return this.reports.answer(event.submissionId);
  }
}
