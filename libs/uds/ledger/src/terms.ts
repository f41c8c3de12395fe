// What the console shares. The index would bring the server's code into its bundle.
export { balanceNames } from './claim-figures';
export { claimKinds } from './claim-kinds';
