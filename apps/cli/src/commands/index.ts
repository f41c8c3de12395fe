import type { Command } from 'commander';
import type { Invocation, RunCommand } from '../invocation';
import { addAccess } from './access';
import { addBackups } from './backups';
import { addCheck } from './check';
import { addConversion } from './conversion';
import { addDeadLetters } from './dead-letters';
import { addDeliveries } from './deliveries';
import { addDemo } from './demo';
import { addDrops } from './drops';
import { addExplain } from './explain';
import { addGenerate } from './generate';
import { addHeldList } from './held';
import { addMappings } from './mappings';
import { addMigrate } from './migrate';
import { addNotify } from './notify';
import { addOperations } from './operations';
import { addRate } from './rate';
import { addReference } from './reference';
import { addServe } from './serve';
import { addSql } from './sql';
import { addSubmit } from './submit';
import { addUpkeep } from './upkeep';

/** Each loads what it needs only when it runs, so that every other command starts fast. */
export function addCommands(program: Command, run: Invocation, runCommand: RunCommand): void {
  for (const add of [
    addDemo,
    addCheck,
    addSubmit,
    addMappings,
    addOperations,
    addHeldList,
    addSql,
    addRate,
    addReference,
    addConversion,
    addExplain,
    addGenerate,
    addUpkeep,
    addBackups,
    addServe,
    addMigrate,
    addAccess,
    addDrops,
    addDeliveries,
    addNotify,
    addDeadLetters,
  ]) {
    add(program, run, runCommand);
  }
}
