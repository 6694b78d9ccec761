import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { User } from './users.js';

export const ACCENTS = ['indigo', 'teal', 'plum'] as const;

export type Accent = (typeof ACCENTS)[number];

const BANNER = new URL('../../assets/banner.svg', import.meta.url);

const styleSheet = (accent: Accent) => `/* This user's own look. Every page loads it after the common style sheet. */
:root {
  --accent: var(--${accent});
}

.masthead {
  background-image: url('../images/banner.svg');
}
`;

/** A folder of style sheets and images for each user. */
export class UserStyles {
  constructor(private readonly root: string) {}

  folderOf(user: User): string {
    return join(this.root, String(user.id));
  }

  async create(user: User, accent: Accent): Promise<void> {
    const folder = this.folderOf(user);
    await mkdir(join(folder, 'css'), { recursive: true });
    await writeFile(join(folder, 'css', 'ci.css'), styleSheet(accent));
    await cp(BANNER, join(folder, 'images', 'banner.svg'));
  }
}
