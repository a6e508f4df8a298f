import assert from 'node:assert/strict';
import { eventually } from '../../support/eventually';

/** Waits until the texts of all that the locator finds are these. */
export const expectTexts = (locator, expected) =>
  eventually(async () => assert.deepEqual(await locator.allTextContents(), expected));

export const expectCount = (locator, expected) =>
  eventually(async () => assert.equal(await locator.count(), expected));
