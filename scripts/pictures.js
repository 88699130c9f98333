import { writeFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { closeChromium } from './pictures/chromium.js';
import { pictures } from './pictures/list.js';

const nameOf = (file) => basename(file, extname(file));
const names = Object.keys(pictures).map(nameOf);
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !names.includes(name));
if (unknown) {
  console.error(`No picture is called ${unknown}. There are: ${names.join(', ')}.`);
  process.exit(2);
}

try {
  for (const [file, make] of Object.entries(pictures)) {
    if (wanted.length > 0 && !wanted.includes(nameOf(file))) continue;
    const started = Date.now();
    const contents = await make();
    writeFileSync(file, contents);
    console.error(`${file}: ${Math.ceil(contents.length / 1000)} kB in ${Math.ceil((Date.now() - started) / 1000)} s`);
  }
} finally {
  await closeChromium();
}
