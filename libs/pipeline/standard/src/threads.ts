/** Work that another thread can do. Its input and its result must survive `structuredClone`. */
export interface Task<Input, Result> {
  readonly name: string;
  run(input: Input): Result;
}

/** The threads beside the caller's. No result may depend on whether there are any. */
export interface Threads {
  readonly count: number;
  /** A smaller file is done before a thread has started. */
  readonly leastFileBytes: number;
  run<Input, Result>(task: Task<Input, Result>, input: Input): Promise<Result>;
}
