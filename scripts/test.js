import { browserSettings, firefoxSettings, shaderSettings } from './browser.js';
import { findParallel } from './programs.js';
import { installDependencies, run } from './project.js';

installDependencies();
const settings = { ...(await browserSettings()), ...firefoxSettings() };
findParallel();
run('npm', ['run', '-s', 'lint']);
run('npm', ['run', '-s', 'types']);
run('npm', ['run', '-s', 'build']);
run('npx', ['vitest', 'run'], { ...settings, ...shaderSettings(settings.MEANDER_BROWSER) });
run('npx', ['playwright', 'test'], settings);
