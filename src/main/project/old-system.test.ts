import { expect, test } from 'vitest';
import { explainFileError } from './file-faults.ts';

test('a Linux too old for the SQLite binary is told what it needs', () => {
  const error = Object.assign(new Error("libc.so.6: version `GLIBC_2.34' not found"), { code: 'ERR_DLOPEN_FAILED' });
  expect(explainFileError('Trial.crosswise', error).message).toContain('needs glibc 2.34');
});
