// For `make bench`: the milliseconds from a change until a class of 30 is split anew,
// as JSON. The page is opened from the disk, where stopping a search costs the most.
import { chromium } from 'playwright-core';
import { ON_DISK, programOf, sheet } from '../tests/files.ts';

const GROUP_COUNTS = [5, 6, 3, 7, 4, 5, 6, 3, 7, 4];
/** In milliseconds: before a change, when the last search is over, or is still on. */
const PAUSES = { idle: 3000, searching: 500 };

/** Runs in the page. The split is shown once a frame has so many cards. */
async function timeChange(count: number): Promise<number> {
  const field = document.querySelector<HTMLInputElement>('#count');
  if (!field) throw new Error('The page has no field for the number of groups.');
  const start = performance.now();
  field.value = String(count);
  field.dispatchEvent(new Event('change'));
  do await new Promise(requestAnimationFrame);
  while (document.querySelectorAll('.card:has(li)').length !== count);
  return performance.now() - start;
}

const browser = await chromium.launch({
  executablePath: programOf(process.env.CHROMIUM ?? 'chromium'),
  args: ['--disable-gpu', '--disable-quic'],
});
const page = await browser.newPage();
await page.goto(ON_DISK);
await page.locator('#file').setInputFiles({
  name: 'class30.csv',
  mimeType: 'text/csv',
  buffer: sheet('class30.csv'),
});
const waits: Record<string, number[]> = {};
for (const [state, pause] of Object.entries(PAUSES)) {
  const times: number[] = (waits[state] = []);
  for (const count of GROUP_COUNTS) {
    await page.waitForTimeout(pause);
    times.push(await page.evaluate(timeChange, count));
  }
}
await browser.close();
console.log(JSON.stringify(waits));
