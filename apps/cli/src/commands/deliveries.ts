import type { Delivery, DeliveryFilter } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import { textTable } from '@claimwire/standard';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';
import { atTerminal, momentText } from './drop-options';
import { commandAt, wholeNumber } from './groups';

const id = (label: string): ((text: string) => number) => wholeNumber(label, 1, 2 ** 31 - 1);

function printDeliveries(run: Invocation, deliveries: readonly Delivery[]): void {
  const rows = deliveries.map((each) => [
    String(each.id),
    `${each.folder}/${each.name}`,
    each.drop,
    momentText(each.deliveredAt ?? each.queuedAt),
    each.status,
  ]);
  run.print(
    { deliveries },
    rows.length > 0 ? textTable(['Id', 'File', 'Drop', 'When', 'Status'], rows) : 'There are no such deliveries.',
  );
}

export function addDeliveries(program: Command, run: Invocation): void {
  commandAt(program, 'delivery list')
    .description('list the files that were delivered to drops, or are to be, newest first')
    .option('--drop <name>', 'only to this drop')
    .addOption(new Option('--state <state>', 'only these').choices(['waiting', 'failing', 'delivered', 'cancelled']))
    .option('--after <id>', 'go on after this delivery', id('--after'))
    .option('--limit <number>', 'how many (default: 100)', wholeNumber('--limit', 1, 100_000))
    .action(async (filter: DeliveryFilter) => {
      const { listDeliveries } = await import('@claimwire/drops');
      printDeliveries(run, await listDeliveries(await run.installation(), filter));
    });
  commandAt(program, 'delivery send')
    .description('have "serve" deliver a report that was issued, or a receiver\'s batch for a fund')
    .argument('<file>', "the file's name, or its batch's id")
    .option('--drop <name>', 'which drop, if its recipient has several')
    .action(async (file: string, { drop }: { drop?: string }) => {
      const { deliverReport, issuerOf } = await import('@claimwire/drops');
      const installation = await run.installation();
      const batchId = /^\d+$/.test(file) ? id('The id')(file) : await issuerOf(installation.database, file);
      if (!batchId) throw new Refusal(`No file named ${file} was issued. "claimwire report list" shows the reports.`);
      printDeliveries(run, await deliverReport(installation, atTerminal, batchId, drop));
    });
  const changes = [
    ['retry', 'retryDelivery', 'have a delivery tried now; one that arrived is sent again'],
    ['cancel', 'cancelDelivery', 'stop trying a delivery'],
  ] as const;
  for (const [word, change, description] of changes) {
    commandAt(program, `delivery ${word}`)
      .description(description)
      .argument('<id>', 'the delivery', id('ID'))
      .action(async (deliveryId: number) => {
        const drops = await import('@claimwire/drops');
        printDeliveries(run, [await drops[change](await run.installation(), atTerminal, deliveryId)]);
      });
  }
}
