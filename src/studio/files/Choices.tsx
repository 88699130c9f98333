import { useState, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { Note, Row } from '../ui/layout';

const MOST_SHOWN = 200;

interface Choice {
  readonly name: string;
  readonly detail: string;
  readonly isFaulty?: boolean;
}

/** A list to tick, with a search when it is long. `chosen` holds places in it, ascending. */
export function Choices({
  label,
  choices,
  chosen,
  onChange,
  beside,
}: {
  label: string;
  choices: readonly Choice[];
  chosen: readonly number[];
  onChange: (chosen: number[]) => void;
  /** A further control for each ticked choice. */
  beside?: (index: number) => ReactNode;
}) {
  const [words, setWords] = useState('');
  const ticked = new Set(chosen);
  const matches = [...choices.keys()].filter((i) => choices[i].name.toLowerCase().includes(words.trim().toLowerCase()));
  const toggle = (i: number) =>
    onChange(ticked.has(i) ? chosen.filter((other) => other !== i) : [...chosen, i].sort((a, b) => a - b));
  return (
    <div className="stack">
      {choices.length > 1 && (
        <Row>
          {choices.length > 6 && (
            <input
              className="input"
              type="search"
              aria-label={`Search the ${label.toLowerCase()}`}
              placeholder="Search by name"
              value={words}
              onChange={({ target }) => setWords(target.value)}
            />
          )}
          <Button onClick={() => onChange(matches.filter((i) => !choices[i].isFaulty))}>
            {words ? 'Only these' : 'All'}
          </Button>
          <Button onClick={() => onChange([])}>None</Button>
          <Note>
            {chosen.length} of {choices.length} chosen
          </Note>
        </Row>
      )}
      <fieldset className={beside ? 'import-choices with-controls' : 'import-choices'} aria-label={label}>
        {matches.slice(0, MOST_SHOWN).map((i) => (
          <div key={i}>
            <label className={choices[i].isFaulty ? 'faulty' : undefined}>
              <input
                type="checkbox"
                checked={ticked.has(i)}
                disabled={choices[i].isFaulty}
                onChange={() => toggle(i)}
              />
              <span>{choices[i].name}</span>
              <small>{choices[i].detail}</small>
            </label>
            {ticked.has(i) && beside?.(i)}
          </div>
        ))}
        {matches.length > MOST_SHOWN && <Note>And {matches.length - MOST_SHOWN} more. Search to find them.</Note>}
      </fieldset>
    </div>
  );
}
