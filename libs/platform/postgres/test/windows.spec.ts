import { windowsRefusal } from '../src/embedded/windows';

test('a missing Visual C++ runtime and an accented path are named, and no other failure is put down to them', () => {
  // STATUS_DLL_NOT_FOUND, unsigned and signed.
  for (const status of [0xc0000135, 0xc0000135 - 2 ** 32])
    expect(windowsRefusal(status, ['C:\\Claimwire'])?.message).toContain('Visual C++ Redistributable');
  expect(windowsRefusal(1, ['C:\\Claimwire', 'C:\\Users\\José'])?.message).toContain('could not use C:\\Users\\José');
  expect(windowsRefusal(1, ['C:\\Claimwire'])).toBeUndefined();
});
