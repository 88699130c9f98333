import { knownPlatformOf } from '../../scenario/platforms/catalogue';
import type { OrbitEntry } from '../../formats/import/satellites';

/** The option of a satellite that is not imported, because nobody has said what it carries. */
const UNMATCHED = '';

/** The platform option that a satellite starts with. */
export const matchOf = ({ name, orbit }: OrbitEntry): string =>
  (orbit && knownPlatformOf({ name, orbit })?.platform.name) ?? UNMATCHED;

interface Props {
  readonly satellite: string;
  readonly chosen: string;
  /** Of each option. */
  readonly titles: Readonly<Record<string, string>>;
  readonly onChange: (option: string) => void;
}

export function PlatformMatch({ satellite, chosen, titles, onChange }: Props) {
  return (
    <select
      className={chosen === UNMATCHED ? 'input unmatched' : 'input'}
      aria-label={`Platform of ${satellite}`}
      value={chosen}
      onChange={({ target }) => onChange(target.value)}
    >
      {chosen === UNMATCHED && <option value={UNMATCHED}>Not known: choose one</option>}
      {Object.entries(titles).map(([option, title]) => (
        <option key={option} value={option}>
          {title}
        </option>
      ))}
    </select>
  );
}
