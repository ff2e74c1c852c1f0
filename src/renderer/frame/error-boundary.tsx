import Box from '@mui/material/Box';
import { Component, type ReactNode } from 'react';
import { call } from '../api/client.ts';
import { ErrorState } from '../components/states.tsx';

interface BoundaryState {
  error: unknown;
}

/** Keeps a fault in one screen from blanking the window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, BoundaryState> {
  override state: BoundaryState = { error: null };

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { error };
  }

  override componentDidCatch(error: Error): void {
    // The log is a courtesy: the fault is on the screen whether or not it can be written.
    call('host.logError', { message: String(error.stack ?? error).slice(0, 20_000) }).catch(() => {});
  }

  override render(): ReactNode {
    if (this.state.error === null) return this.props.children;
    return (
      <Box sx={{ p: 3 }}>
        <ErrorState
          title="This screen could not be shown. Your project is unharmed."
          error={this.state.error}
          onRetry={() => this.setState({ error: null })}
        />
      </Box>
    );
  }
}
