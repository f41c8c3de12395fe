import { Module } from '@nestjs/common';
import { DispatchService } from './dispatch.service';
import { WatchersService } from './watchers.service';

@Module({ providers: [WatchersService, DispatchService] })
export class IngestModule {}
