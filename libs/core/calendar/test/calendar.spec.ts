import { addDays, addMonths, endOfMonth, isIsoDate } from '../src';

test('the calendar', () => {
  expect([isIsoDate('2020-02-29'), isIsoDate('2100-02-29'), isIsoDate('2018-6-1')]).toEqual([true, false, false]);
  expect([
    addDays('2018-12-31', 1),
    addMonths('2018-08-31', 6),
    addMonths('2018-01-15', -1),
    endOfMonth('2020-02-03'),
  ]).toEqual(['2019-01-01', '2019-02-28', '2017-12-15', '2020-02-29']);
});
