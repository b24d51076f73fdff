import { openApi } from '../support/contract.js';
import { itPassesWithNewman, requestsIn } from '../support/postman.js';

const COLLECTION = 'postman/carrel.postman_collection.json';
const items = requestsIn(COLLECTION);

it('has a request for every operation, each with a description and assertions', () => {
  const requested = items.map(
    ({ request: { method, url } }) => `${method} /${url.path[0]}${url.path[1] ? '/{id}' : ''}`,
  );
  const operations = Object.entries<object>(openApi.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method.toUpperCase()} ${path.replace('{name}', '{id}')}`),
  );
  expect(operations.filter((operation) => !requested.includes(operation))).toEqual([]);
  expect(
    items.filter(({ request, event }) => !request.description || !JSON.stringify(event).includes('pm.test(')),
  ).toEqual([]);
});

itPassesWithNewman(COLLECTION);
