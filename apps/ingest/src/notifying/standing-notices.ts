import { addDays } from '@claimwire/calendar';
import { booksWithin, ofBooks, queueNotice, storedTargets } from '@claimwire/drops';
import { reportsDue, type Installation } from '@claimwire/installation';
import { now } from '@claimwire/settings';
import { countOf } from '@claimwire/standard';

/** One lost connection is not news. */
const TRIES_BEFORE_TELLING = 3;
const SWEEPS_BEFORE_TELLING = 10;
const LONGEST_SILENCE_SECONDS = 900;
const DAYS_OF_REMINDER = 3;

interface Trouble {
  id: number;
  drop: string;
  limitedTo: string[] | null;
  since: Date;
}

const DROP = `d.id, d.name as drop, d.settings->'limitedTo' as "limitedTo"`;

/** Tells of a drop's failing deliveries once a day, and of its failing sweeps once for each outage. */
export async function noticeFailures({ database }: Installation): Promise<void> {
  const targets = await storedTargets(database);
  if (targets.length === 0) return;
  const undelivered = await database.query<Trouble & { files: number }>(
    `select ${DROP}, count(*) as files, min(queued_at) as since from deliveries v join drops d on d.id = v.drop_id
     where next_try_at is not null and error is not null group by d.id having max(tries) >= ${TRIES_BEFORE_TELLING}`,
  );
  // An error may quote the name of a file, which its sender chose. So it is left to the console.
  for (const { id, drop, limitedTo, files, since } of undelivered) {
    const about = { key: `${id} ${now().today}`, books: booksWithin(limitedTo) ?? [] };
    await queueNotice(database, targets, about, {
      type: 'delivery.failed',
      summary: `${countOf(files, 'file')} could not be delivered to ${drop}${limitedTo ? `, the drop${ofBooks(limitedTo)}` : ''}`,
      text: 'The tries go on. For the cause, see the console, or run: claimwire delivery list --state failing',
      data: { drop, files, since },
    });
  }
  const unswept = await database.query<Trouble>(
    `select ${DROP}, failing_since as since from drop_sweeps w join drops d on d.id = w.drop_id
     where d.removed_at is null and d.settings->>'paused' = 'false' and failing_since < now() - make_interval(
       secs => least(${SWEEPS_BEFORE_TELLING} * (d.settings->>'pollSeconds')::int, ${LONGEST_SILENCE_SECONDS}))`,
  );
  for (const { id, drop, limitedTo, since } of unswept) {
    const about = { key: `${id} ${since.toISOString()}`, books: booksWithin(limitedTo) ?? [] };
    await queueNotice(database, targets, about, {
      type: 'drop.failed',
      summary: `The drop ${drop}${ofBooks(limitedTo)} is failing`,
      text: 'Files may be waiting there. The tries go on. For the cause, see the console, or run: claimwire drop list',
      data: { drop, since },
    });
  }
}

/** Tells of each C report when its period ends, shortly before it is due, and when it is overdue. */
export async function noticeReportsDue(installation: Installation): Promise<void> {
  const { database, settings } = installation;
  const targets = await storedTargets(database);
  if (targets.length === 0) return;
  const soon = addDays(now(settings.today).today, DAYS_OF_REMINDER);
  for (const report of await reportsDue(installation)) {
    const { estate, from, through, dueBy, status } = report;
    if (status === 'upcoming') continue;
    const about = { key: `${estate} ${through} ${status} ${dueBy <= soon}`, books: [`estate:${estate}`] };
    await queueNotice(database, targets, about, {
      type: 'report.due',
      summary: `The C report of estate ${estate} ${status === 'due' ? 'is' : 'was'} due by ${dueBy}`,
      text: `It covers ${from} to ${through}. Issue it in the console, or run: claimwire report c --estate ${estate} --through ${through}`,
      data: { ...report },
    });
  }
}
