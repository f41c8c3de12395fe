import { on, type JudgedEvent } from '@claimwire/events';
import { Controller } from '@nestjs/common';
import { EventPattern } from '@nestjs/microservices';
import { LedgerService } from './ledger.service';

@Controller()
export class LedgerController {
  constructor(private readonly ledger: LedgerService) {}

  @EventPattern(on('ledger', 'batch.judged'))
  post(event: JudgedEvent): Promise<void> {
    return this.ledger.post(event);
  }
}
