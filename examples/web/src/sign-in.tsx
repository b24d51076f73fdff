import { Failure, hasStatus } from './ui/errors';
import { Form, textIn } from './ui/form';
import { oidc, signInAtProvider, switchTo } from './session';

export function SignIn({ error }: { error: unknown }) {
  const isSignedOut = hasStatus(error, 401);
  const needsToken = isSignedOut && !oidc;
  const submit = async (fields: FormData) => {
    if (needsToken) switchTo('token', textIn(fields, 'token').trim());
    else if (oidc) await signInAtProvider();
    else location.reload();
  };
  return (
    <main className="welcome">
      <h1>Carrel</h1>
      <p>Read together.</p>
      {(!isSignedOut || sessionStorage.getItem('token') !== null) && <Failure error={error} />}
      <Form action={isSignedOut ? 'Sign in' : 'Try again'} submit={submit}>
        {needsToken && (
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
