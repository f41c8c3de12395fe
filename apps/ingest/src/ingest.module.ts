import { Module } from '@nestjs/common';
import { BackupsService } from './backups.service';
import { DispatchService } from './dispatch.service';
import { WatchersService } from './watchers.service';

@Module({ providers: [WatchersService, DispatchService, BackupsService] })
export class IngestModule {}
