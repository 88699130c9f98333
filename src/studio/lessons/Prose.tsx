import { glossary } from '../ui/glossary';
import { Term } from '../ui/Term';
import { splitAtTerms } from './terms';
import { unbroken } from './unbroken';

/** A lesson's words, in which each term explains itself. */
export const Prose = ({ children }: { children: string }) =>
  splitAtTerms(children).map(({ text, term }, i) =>
    term ? (
      <Term key={i} help={glossary[term]}>
        {text}
      </Term>
    ) : (
      unbroken(text)
    ),
  );

/** Terms spelt out, where the course first uses them. */
export const NewTerms = ({ terms }: { terms: readonly string[] }) =>
  terms.length > 0 && (
    <dl className="new-terms">
      {terms.map((term) => (
        <div key={term}>
          <dt>{term}</dt> <dd>{glossary[term]}</dd>
        </div>
      ))}
    </dl>
  );
