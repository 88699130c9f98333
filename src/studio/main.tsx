import './zod-setup';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startImaging } from './image/start-imaging';
import { App } from './shell/App';
import { restoreWork, startAutosave } from './state/autosave';
import { followTargetWithHeights } from './state/elevation-files';
import { startEstimating } from './state/estimate-store';
import { followAddress } from './state/links';
import { workOffline } from './state/offline';
import { startPlanning } from './state/plan-store';
import './styles/index.css';

restoreWork();
startAutosave();
followAddress();
startImaging();
followTargetWithHeights();
startPlanning();
startEstimating();
workOffline();

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
