import { Host } from './host';
import { runCommand } from './program';

async function main(): Promise<void> {
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  const host = new Host(process.env, (text) => process.stdout.write(text));
  const { status } = await runCommand(process.argv.slice(2), host);
  await host.close();
  process.stdout.write('', () => process.exit(status));
}

void main();
