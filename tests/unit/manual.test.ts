import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manualFiles } from '../../.config/vite-plugin-manual.ts';

const files = manualFiles();
const pages = [...files].filter(([name]) => name.endsWith('.html'));

test('every link and picture in the manual leads to a file, and to a heading that is in it', () => {
  const links = pages.flatMap(([name, html]) =>
    [...html.split('<main>')[1].matchAll(/(?:href|src)="(?!https?:)([^"]+)"/g)].map(([, target]) => ({ name, target })),
  );
  const broken = links.filter(({ name, target }) => {
    const [file, heading] = target.split('#');
    const content = files.get(file || name);
    return !content || (heading && !content.includes(` id="${heading}"`));
  });
  expect(links.length).toBeGreaterThan(50);
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
  expect(
    pages.map(([name]) => name.replace('html', 'md')).filter((name) => !readme.includes(`(docs/${name})`)),
  ).toEqual([]);
});
