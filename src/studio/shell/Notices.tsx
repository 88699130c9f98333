import { X } from 'lucide-react';
import { dismiss, useNotices } from '../state/notices';
import { Button } from '../ui/Button';

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.text}
          className={`notice ${notice.tone}`}
          role={notice.tone === 'trouble' ? 'alert' : undefined}
        >
          <span>{notice.text}</span>
          {notice.action && <Button onClick={notice.action.run}>{notice.action.label}</Button>}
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
