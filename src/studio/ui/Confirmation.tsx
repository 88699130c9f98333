import { create } from 'zustand';
import { Button } from './Button';
import { Dialog } from './Dialog';
import { Note, Row, Table } from './layout';

export interface Replacement {
  readonly what: string;
  readonly from: string;
  readonly to: string;
}

export interface Choice<Value extends string> {
  readonly value: Value;
  readonly label: string;
}

export interface Question<Value extends string = string> {
  readonly title: string;
  readonly text: string;
  /** What agreeing would change of the user's own inputs. */
  readonly replacements?: readonly Replacement[];
  readonly note?: string;
  /** Besides Cancel. The first is the usual one. */
  readonly choices: readonly Choice<Value>[];
}

const useQuestion = create<{ question?: Question; answer?: (value?: string) => void }>(() => ({}));

/** Asks before something of the user's is replaced. Resolves to the choice's value, or to nothing if they cancel. */
export function ask<Value extends string>(question: Question<Value>): Promise<Value | undefined> {
  useQuestion.getState().answer?.();
  return new Promise((resolve) => {
    const answer = (given?: string) => {
      useQuestion.setState({}, true);
      resolve(question.choices.find(({ value }) => value === given)?.value);
    };
    useQuestion.setState({ question, answer });
  });
}

/** Shows the question that `ask` is waiting on, if any. */
export function Confirmation() {
  const { question, answer } = useQuestion();
  if (!question || !answer) return null;
  const { title, text, replacements = [], note, choices } = question;
  return (
    <Dialog title={title} onClose={() => answer()}>
      <p>{text}</p>
      {replacements.length > 0 && (
        <Table
          label="What changes"
          header={['', 'Now', 'Afterwards']}
          rows={replacements.map(({ what, from, to }) => [<strong key="what">{what}</strong>, from, to])}
          plain
        />
      )}
      {note && <Note>{note}</Note>}
      <Row>
        {/* The second half of the double click that asked the question is no answer to it. */}
        {choices.map(({ value, label }, i) => (
          <Button
            key={value}
            look={i === 0 ? 'primary' : 'plain'}
            onClick={({ detail }) => detail <= 1 && answer(value)}
          >
            {label}
          </Button>
        ))}
        {/* Cancel has the focus, so that a stray Enter replaces nothing. */}
        <Button look="quiet" data-autofocus onClick={() => answer()}>
          Cancel
        </Button>
      </Row>
    </Dialog>
  );
}
