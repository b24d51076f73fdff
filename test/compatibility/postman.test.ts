import { itPassesWithNewman } from '../support/postman.js';
import { RELEASES } from './releases.js';
import { COLLECTION } from './support/fixtures.js';

describe.each(RELEASES)("the $name release's Postman collection", (release) =>
  itPassesWithNewman(release.fixture(COLLECTION)),
);
