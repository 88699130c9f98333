import { X } from 'lucide-react';
import { useExport } from '../state/export-store';
import { dismiss, useNotices } from '../state/notices';
import { Button } from '../ui/Button';
import { ProgressBar } from '../ui/layout';

export function Notices() {
  const notices = useNotices((state) => state.notices);
  const running = useExport((state) => state.running);
  return (
    <div className="notices" aria-live="polite">
      {running && (
        <div className="notice export-progress" aria-live="off">
          <span>Exporting</span>
          <ProgressBar label="Exporting" share={running.share} />
          <Button onClick={() => running.stop.abort()}>Cancel the export</Button>
        </div>
      )}
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`notice ${notice.tone}`}
          role={notice.tone === 'trouble' ? 'alert' : undefined}
        >
          <span>{notice.text}</span>
          {notice.action && (
            <Button onClick={() => (dismiss(notice), notice.action?.run())}>{notice.action.label}</Button>
          )}
          <Button
            look="quiet"
            className="icon-only small"
            icon={X}
            aria-label="Dismiss"
            onClick={() => dismiss(notice)}
          />
        </div>
      ))}
    </div>
  );
}
