import { browserSettings } from './browser.js';
import { installDependencies, run } from './project.js';

installDependencies();
const settings = await browserSettings();
run('npm', ['run', '-s', 'lint']);
run('npm', ['run', '-s', 'types']);
run('npx', ['vitest', 'run'], settings);
