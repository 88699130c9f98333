import { Component, Suspense, type ReactNode } from 'react';
import { messageOf } from '../../math/errors';
import { Button } from './Button';
import { Empty, ProgressBar } from './layout';

interface Props {
  readonly name: string;
  /** Shows nothing while its contents load. */
  readonly quiet?: boolean;
  readonly children: ReactNode;
}

/** Keeps a part that fails, or is still loading, from taking the rest of the studio with it. */
export class Boundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ failure: messageOf(error) });

  override render() {
    const { name, quiet, children } = this.props;
    if (this.state.failure === undefined) {
      const loading = (
        <Empty>
          <ProgressBar label={`Loading: ${name}`} />
          Loading…
        </Empty>
      );
      return <Suspense fallback={quiet ? null : loading}>{children}</Suspense>;
    }
    return (
      <Empty>
        <p role="alert">
          “{name}” could not be shown, and your work is safe. {this.state.failure}
        </p>
        <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
      </Empty>
    );
  }
}
