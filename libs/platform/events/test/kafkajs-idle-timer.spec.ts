import { createRequire } from 'node:module';
import { stopIdleTimer } from '../src/kafkajs-idle-timer';

test("kafkajs's request queue sets a timer only while a request waits, and still sends that request", () => {
  jest.useFakeTimers();
  stopIdleTimer();
  const RequestQueue = createRequire(__filename)('kafkajs/src/network/requestQueue');
  const queue = new RequestQueue({ logger: { debug: () => undefined } });
  queue.checkPendingRequests();
  expect(jest.getTimerCount()).toBe(0);

  const sendRequest = jest.fn();
  queue.maybeThrottle(50);
  queue.push({ entry: { correlationId: 1 }, expectResponse: true, sendRequest });
  expect(sendRequest).not.toHaveBeenCalled();
  jest.advanceTimersByTime(50);
  expect([sendRequest.mock.calls.length, jest.getTimerCount()]).toEqual([1, 0]);
  jest.useRealTimers();
});
