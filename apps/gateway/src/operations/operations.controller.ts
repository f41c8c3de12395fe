import { operationList } from '@claimwire/api';
import { Installation } from '@claimwire/installation';
import { operationsByCommand, type Operation, type Standard } from '@claimwire/standard';
import { Controller, type Type } from '@nestjs/common';
import type { Call } from '../http/call';
import { Route } from '../http/route';
import { performOperation, type OperationInput } from './perform';
import { routeOfCommand } from './route-of-command';

/** A controller with a route for each command that a standard declares: `claim show` is `GET /claim/show`. */
export function operationsController(standards: readonly Standard[]): Type {
  @Controller()
  class OperationsController {
    constructor(readonly installation: Installation) {}

    @Route('GET /operations', {
      summary: "List the standards' operations and their parameters.",
      role: 'viewer',
      returns: operationList,
    })
    list(): object {
      return { operations: standards.flatMap(({ operations }) => operations.map(describe)) };
    }
  }

  const { prototype } = OperationsController;
  for (const [command, forms] of operationsByCommand(standards)) {
    const method = {
      value(this: OperationsController, call: Call<OperationInput>) {
        return performOperation(this.installation, call, command);
      },
    };
    Object.defineProperty(prototype, command, method);
    Route(...routeOfCommand(forms))(prototype, command, method);
  }
  return OperationsController;
}

function describe({ command, kind, summary, role, writesFiles, parameters }: Operation): object {
  const described = parameters.map(({ name, description, type, required, choices }) => ({
    name,
    description,
    type,
    required,
    choices,
  }));
  return { command, kind, summary, role, writesFiles, parameters: described };
}
