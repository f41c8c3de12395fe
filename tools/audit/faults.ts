import type { Fault } from './plant';

export const FAULTS: Fault[] = [];
