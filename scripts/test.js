import { browserSettings } from './browser.js';
import { installDependencies, run } from './project.js';

installDependencies();
const settings = await browserSettings();
run('npm', ['run', '-s', 'lint']);
run('npm', ['run', '-s', 'types']);
run('npm', ['run', '-s', 'build']);
run('npx', ['vitest', 'run'], settings);
run('npx', ['playwright', 'test'], settings);
