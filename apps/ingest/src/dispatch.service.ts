import { Installation } from '@claimwire/installation';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { AnswerRouter } from './delivering/answer-router';
import { sendNotifications } from './notifying/send-notifications';
import { noticeFailures, noticeReportsDue } from './notifying/standing-notices';
import { Rounds } from './rounds';

/**
 * Turns answers into deliveries, and sends notifications. It reads tables and not events, so what a command did while
 * no ingest was running is seen to when one starts. Any number of processes may run it.
 */
@Injectable()
export class DispatchService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly rounds: Rounds;

  constructor(private readonly installation: Installation) {
    this.rounds = new Rounds(installation.log);
  }

  onApplicationBootstrap(): void {
    const { installation, rounds } = this;
    const router = new AnswerRouter(installation, rounds.signal);
    rounds.every(500, 'route answers', () => router.route());
    rounds.every(1000, 'send notifications', () => sendNotifications(installation, rounds));
    rounds.every(3000, 'look for failures', () => noticeFailures(installation));
    rounds.every(60_000, 'look for reports that are due', () => noticeReportsDue(installation));
  }

  onModuleDestroy(): Promise<void> {
    return this.rounds.stop();
  }
}
