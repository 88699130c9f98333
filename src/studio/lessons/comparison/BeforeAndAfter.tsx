import { formatQuantity } from '../../ui/format';
import { measures, usualPictures } from '../measures';
import { useLesson } from '../session';
import { pictures } from './pictures';
import { useSnapshots } from './snapshots';

export default function BeforeAndAfter() {
  const page = useLesson((session) => session.lesson?.pages[session.page]);
  const { before, after } = useSnapshots();
  if (!page || !before || !after) return null;
  const { check, compare } = page;
  const { label, unit } = measures[check.measure];
  const Picture = pictures[compare.picture ?? usualPictures[check.measure]];
  const sides = [
    { name: 'Before', shown: before, other: after },
    { name: 'After', shown: after, other: before },
  ];
  return sides.map(({ name, shown, other }) => (
    <section key={name} className="compared" aria-label={name}>
      <header>
        <h3>{name}</h3>
        {label} <strong>{formatQuantity(shown.value, unit)}</strong>
      </header>
      <Picture {...{ shown, other, compare }} />
    </section>
  ));
}
