import { Component, type ReactNode } from 'react';
import { causeOf } from '#shared/words';
import { Button } from '../ui/button';
import { Empty } from '../ui/notes';
import type { Panel } from './panels';

/** A fault in one panel must not take the blotter and its cancel button down with it. */
export class PanelBoundary extends Component<{ panel: Panel }, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: causeOf(error) };
  }

  override render(): ReactNode {
    const { component: Content, title } = this.props.panel;
    if (this.state.fault === null) return <Content />;
    return (
      <Empty title={`${title} could not be drawn. Sessions and orders are not affected.`} next={this.state.fault}>
        <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
      </Empty>
    );
  }
}
