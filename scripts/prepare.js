// npm runs this before it packs, after it installs in a checkout, and for an install from a git address.
import { findStrayLink, refill, replaceWithFolder } from './global-git-install.js';
import { setUp } from './set-up.js';

if (!process.env.CROSSWISE_SETTING_UP) {
  const link = findStrayLink();
  if (link !== undefined) replaceWithFolder(link);
  setUp();
  if (link !== undefined) refill(link);
}
