import Box from '@mui/material/Box';
import { Component, type ReactNode } from 'react';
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
