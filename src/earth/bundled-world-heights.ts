import grid from 'virtual:world-heights';
import { provideWorldHeights } from './world-heights';

// In Node there is nothing to download, and `planScenario` returns at once, so the grid comes with the program.
provideWorldHeights(grid);
