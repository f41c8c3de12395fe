import { Kafka, logLevel } from 'kafkajs';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './command';
import { eventually } from './waiting';

const sample = (folder: string, name: string) => readFileSync(join(ROOT, 'samples', folder, name), 'latin1');
const samplesIn = (folder: string) => readdirSync(join(ROOT, 'samples', folder)).map((name) => sample(folder, name));

/** The column at which each UDS record type has its claimant's or payee's number. */
const NUMBER_COLUMNS: Record<string, number> = { A: 419, B: 227, G: 307 };
const XML_NUMBER = /(?<=<(?:\w*SSN|ID_NUMBER)>)\d{9}/g;

/** The samples' social security and tax numbers, read without the product's help. */
export function samplesNumbers(): string[] {
  const lines = samplesIn('uds').flatMap((text) => text.split('\n'));
  const numbers = [
    ...lines.flatMap((line) =>
      line[0] in NUMBER_COLUMNS ? [line.slice(NUMBER_COLUMNS[line[0]] - 1).slice(0, 9)] : [],
    ),
    ...samplesIn('edas').flatMap((text) => text.match(XML_NUMBER) ?? []),
  ];
  // One that is nearly all zeros is also any small number in a padded field.
  return [...new Set(numbers)].filter((number) => /^\d{9}$/.test(number) && Number(number) > 999);
}

/** Copies of the samples whose faults are in and around those numbers, so that findings have cause to quote them. */
export function damagedSamples(): { name: string; content: string }[] {
  const claims = sample('uds', '21040ACA01NY1000120180507.txt');
  const batch = (number: string, damage: (line: string) => string) => ({
    name: `21040ACA01NY10${number}20180507.txt`,
    content: claims.replace(/CA01NY10001/g, `CA01NY10${number}`).replace(/^A.*/gm, damage),
  });
  const [people, policy] = [sample('edas', '1-people.xml'), sample('edas', '2-policy.xml')];
  return [
    batch('006', (line) => `${line.slice(0, 400)}         ${line.slice(400, -9)}`),
    batch('007', (line) => `${line.slice(0, 400)}${line.slice(403)}   `),
    { name: 'long-numbers.xml', content: people.replace(XML_NUMBER, '$&7') },
    { name: 'dashed-numbers.xml', content: policy.replace(XML_NUMBER, (n) => n.replace(/(...)(..)/, '$1-$2-')) },
    { name: 'other-provider.xml', content: policy.replace(/(?<=<INSURANCE_PROVIDER>)\w+/g, 'CD') },
  ];
}

/** The key, value and headers of every message on the topics that start so. */
export async function messagesOn(broker: string, prefix: string): Promise<string[]> {
  const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });
  const [admin, consumer] = [kafka.admin(), kafka.consumer({ groupId: 'search', maxWaitTimeInMs: 100 })];
  const messages: string[] = [];
  try {
    await Promise.all([admin.connect(), consumer.connect()]);
    const topics = (await admin.listTopics()).filter((topic) => topic.startsWith(prefix));
    const ends = (await Promise.all(topics.map((topic) => admin.fetchTopicOffsets(topic)))).flat();
    const total = ends.reduce((sum, { high }) => sum + Number(high), 0);
    await consumer.subscribe({ topics, fromBeginning: true });
    await consumer.run({
      eachMessage: async ({ message: { key, value, headers = {} } }) =>
        void messages.push([key, value, ...Object.values(headers)].join()),
    });
    await eventually('every message', () => messages.length >= total);
    return messages;
  } finally {
    await Promise.all([admin.disconnect(), consumer.disconnect()]);
  }
}
