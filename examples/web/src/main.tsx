import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { App } from './app';
import { SignIn } from './sign-in';
import { startSession } from './session';

// The client retries by itself, and the stream keeps what is cached up to date.
const cache = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: Infinity } } });
const root = createRoot(document.getElementById('app') as HTMLElement);

const page = await startSession().then(
  (session) => <App session={session} />,
  (error: unknown) => <SignIn error={error} />,
);
root.render(<QueryClientProvider client={cache}>{page}</QueryClientProvider>);
