// npm runs this before it packs, after it installs in a checkout, and for an install from a git address.
import { setUp } from './set-up.js';

if (!process.env.CROSSWISE_SETTING_UP) setUp();
