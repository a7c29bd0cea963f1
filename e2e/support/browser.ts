import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import type { TestContext } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file));
}

/** A page of the Chromium on PATH, closed after the test. Without one the test is skipped, or fails if CI is set. */
export async function openPage({ skip, onTestFinished }: TestContext): Promise<Page> {
  const executablePath = findChromium();
  if (!executablePath) {
    if (process.env.CI) throw new Error('CI needs a browser: put chromium on PATH');
    return skip('there is no chromium on PATH');
  }
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  return page;
}
