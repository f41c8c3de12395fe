import { ConsumerHealth } from '../src/consumer-health';

test('a consumer is in trouble from a failure until it has fetched for five seconds, and after thirty of silence', () => {
  jest.useFakeTimers();
  const health = new ConsumerHealth();
  const fetchAfter = (ms: number) => {
    jest.advanceTimersByTime(ms);
    health.fetched();
    return health.trouble;
  };
  health.failed('no codec');
  expect([fetchAfter(9000), fetchAfter(4000), fetchAfter(1000)]).toEqual(['no codec', 'no codec', undefined]);
  jest.advanceTimersByTime(31_000);
  expect(health.trouble).toBe('the broker does not answer');
  jest.useRealTimers();
});
