// What a worker thread runs. It is bundled apart from the command, so that it loads only what its tasks need.
import type { Task } from '@claimwire/standard';
import { clearingTask } from '@claimwire/uds-records';

const tasks: readonly Task<never, unknown>[] = [clearingTask];

export default function work({ name, input }: { name: string; input: never }): unknown {
  const task = tasks.find((each) => each.name === name);
  if (!task) throw new Error(`A worker thread does not know the task ${name}.`);
  return task.run(input);
}
