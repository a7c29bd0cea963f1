// Jest puts a config's own "transform" before its preset's, and tests would then pass with no validation at all.
import { isMarked } from './testing/mark';

interface JestGlobals {
  beforeAll(hook: () => void): void;
  expect: { getState(): { testPath?: string } };
}

// Jest answers this name itself, even where the package is not installed or "injectGlobals" is off.
const { beforeAll, expect }: JestGlobals = require('@jest/globals');

beforeAll(() => {
  if (isMarked() || !/\.[cm]?tsx?$/.test(expect.getState().testPath ?? '')) return;
  const failure = new Error(
    'This test was not compiled by tsgonest, so it would run without validation. ' +
      'A "transform" in the Jest config, such as ts-jest, wins over the preset "tsgonest/jest". ' +
      'Remove that entry, or narrow its pattern so that it does not match TypeScript files.',
  );
  // The place in this file would tell the reader nothing.
  failure.stack = failure.message;
  throw failure;
});
