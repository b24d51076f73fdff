import { CarrelError } from 'carrel-client';
import { useState } from 'react';
import { Form, textIn } from './ui/form';
import { oidc, signInAtProvider, switchTo } from './session';

export function SignIn({ error }: { error: Error }) {
  const isSignedOut = error instanceof CarrelError && error.status === 401;
  const [wasRefused] = useState(() => !isSignedOut || sessionStorage.getItem('token') !== null);
  const submit = async (fields: FormData) =>
    oidc ? signInAtProvider() : switchTo('token', textIn(fields, 'token').trim());
  return (
    <main className="welcome">
      <h1>Carrel</h1>
      <p>Read together.</p>
      {wasRefused && (
        <p role="alert" className="error">
          {error.message}
        </p>
      )}
      <Form action="Sign in" submit={submit}>
        {!oidc && (
          <label>
            Token
            <input
              name="token"
              type="password"
              autoComplete="off"
              placeholder="npx carrel token ada"
              required
            />
          </label>
        )}
      </Form>
    </main>
  );
}
