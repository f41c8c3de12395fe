// What the console shares. The index would bring the server's code into its bundle.
export { coverageRows } from './codes/coverage-rows';
export { transactionRows } from './codes/transaction-rows';
