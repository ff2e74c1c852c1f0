// Draws the app's icon from the page's logo. electron-builder makes each system's sizes from it.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from '../e2e/harness/find-browser.ts';

const SIZE = 1024;
const MARGIN = 80;

const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
await page.setContent(
  `<body style="margin:${MARGIN}px;overflow:hidden">${readFileSync('src/renderer/favicon.svg', 'utf8')}</body>`,
);
await page.screenshot({ path: 'resources/icons/icon.png', omitBackground: true });
await browser.close();
