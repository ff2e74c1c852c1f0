import { setUp } from './set-up.js';

setUp();
await import('../bin/crosswise.js');
