// The project's root, and the built page. make names the latter.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));
export const SITE = process.env.SITE ?? join(ROOT, 'build/web');
