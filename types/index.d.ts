// Generated from openapi.json by "npm run openapi". Do not edit.

export interface paths {
    "/folders/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a folder
         * @description One folder, without its count of readings.
         */
        get: operations["getFolder"];
        /**
         * Create or replace a folder
         * @description Replaces the whole folder: without `parent` it goes to the top. Its readings stay in it. Sending it again changes nothing.
         */
        put: operations["putFolder"];
        post?: never;
        /**
         * Delete a folder
         * @description Its readings are never deleted: they leave the folder, or go to `mergeInto`.
         */
        delete: operations["deleteFolder"];
        options?: never;
        head?: never;
        /**
         * Change some fields of a folder
         * @description Fields that are left out stay as they are, and `null` resets one to its default. This is how a folder is renamed or moved.
         */
        patch: operations["patchFolder"];
        trace?: never;
    };
    "/folders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List folders
         * @description In name order, each with its count of readings.
         */
        get: operations["listFolders"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change many folders at once
         * @description Up to 1,000 entries, each id once, each meaning what the single request means. All or nothing, judged on the state that they leave together.
         */
        patch: operations["patchFolders"];
        trace?: never;
    };
    "/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the history
         * @description Newest first.
         */
        get: operations["listHistory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/history/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an item of the history
         * @description Its id is in the `History-Id` header of the write's answer.
         */
        get: operations["getHistoryItem"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Undo a write
         * @description All or nothing, and never at the cost of anyone's later work: `kept` lists what stayed. It can be sent again, and then does only what had to wait for an id or a deleted resource.
         */
        patch: operations["patchHistoryItem"];
        trace?: never;
    };
    "/readings/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a reading
         * @description One reading, with the ids of its folders.
         */
        get: operations["getReading"];
        /**
         * Create or replace a reading
         * @description Replaces the whole reading: a field that is left out takes its default. To move one and keep the rest, use PATCH. `folders` lists ids of folders that exist, such as `["sci-fi"]`. Sending it again changes nothing.
         */
        put: operations["putReading"];
        post?: never;
        /**
         * Delete a reading
         * @description Its folders stay, and so do the readings about it, whose `about` becomes `null`.
         */
        delete: operations["deleteReading"];
        options?: never;
        head?: never;
        /**
         * Change some fields of a reading
         * @description Fields that are left out stay as they are, and `null` resets one to its default. To move it, set `folders`, or send `{"folders": {"add": ["sci-fi"], "remove": ["to-read"]}}`.
         */
        patch: operations["patchReading"];
        trace?: never;
    };
    "/readings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List readings
         * @description Filters combine with AND. With `Accept: text/csv` or `format=csv`, every match is sent as one file. With `format=bibtex`, `ris` or `csl`, or their types in `Accept`, the books among them are sent as references.
         */
        get: operations["listReadings"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change many readings at once, or import a file
         * @description Up to 1,000 entries, each id once, each meaning what the single request means. All or nothing, judged on the state that they leave together. Any other body is a file to import: CSV or xlsx from a reading service, any sheet with a title column, RIS, BibTeX, browser bookmarks, or highlights from a Kindle or Readwise. It is known by its content.
         */
        patch: operations["patchReadings"];
        trace?: never;
    };
    "/posts/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a post
         * @description One post, whatever its progress.
         */
        get: operations["getPost"];
        /**
         * Create or replace a post
         * @description For commenters, editors and owners. Only its writer changes a post.
         */
        put: operations["putPost"];
        post?: never;
        /**
         * Delete a post
         * @description For good, by its writer or an owner. The replies to it stay.
         */
        delete: operations["deletePost"];
        options?: never;
        head?: never;
        /**
         * Change some fields of a post
         * @description Fields that are left out stay as they are, and `null` resets one to its default. For its writer.
         */
        patch: operations["patchPost"];
        trace?: never;
    };
    "/posts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List posts
         * @description Oldest first. Filters combine with AND.
         */
        get: operations["listPosts"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/marks/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get your mark
         * @description The list has other readers' marks.
         */
        get: operations["getMark"];
        /**
         * Set your mark
         * @description Commenters, editors and owners set shared marks. Every member may set private ones.
         */
        put: operations["putMark"];
        post?: never;
        /**
         * Delete a mark
         * @description For good. Every member deletes their own, and an owner also another's shared mark.
         */
        delete: operations["deleteMark"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/marks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List and count marks
         * @description The shared ones and your own, oldest first. Filters combine with AND.
         */
        get: operations["listMarks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/groups/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a group
         * @description One group, with its members.
         */
        get: operations["getGroup"];
        /**
         * Create or replace a group
         * @description Without `members`, a group keeps those it has, and a new one has you as its owner. Group ids are shared by everyone: one that is taken is 403. Sending it again changes nothing.
         */
        put: operations["putGroup"];
        post?: never;
        /**
         * Delete a group
         * @description For owners. It goes to the trash with its library. Only its last owners can restore it, or use the id again.
         */
        delete: operations["deleteGroup"];
        options?: never;
        head?: never;
        /**
         * Change some fields of a group
         * @description Fields that are left out stay as they are, and `null` resets one to its default. For owners; any member may remove themselves, or set their own name by adding themselves. Adding a member again sets the role, if one is given.
         */
        patch: operations["patchGroup"];
        trace?: never;
    };
    "/groups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List groups
         * @description The groups that you are in. With `Accept: text/event-stream` it is one stream for all your libraries: `ready` once, then `active` for each that changes, and `gone` for each that you lose.
         */
        get: operations["listGroups"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/invitations/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get an invitation
         * @description For whoever has the id.
         */
        get: operations["getInvitation"];
        /**
         * Create or replace an invitation
         * @description For owners. Use a new UUID as the id, and pass it on in a link. An id is never taken twice.
         */
        put: operations["putInvitation"];
        post?: never;
        /**
         * Withdraw an invitation
         * @description For owners. Those who have joined by it stay.
         */
        delete: operations["deleteInvitation"];
        options?: never;
        head?: never;
        /**
         * Accept or change an invitation
         * @description `{"accepted": true}` joins the group. The other fields are for its owners.
         */
        patch: operations["patchInvitation"];
        trace?: never;
    };
    "/invitations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a group's open invitations
         * @description For owners. Oldest first.
         */
        get: operations["listInvitations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Find out who you are
         * @description As members lists and `createdBy` name you.
         */
        get: operations["getMe"];
        put?: never;
        post?: never;
        /**
         * Erase yourself
         * @description Removes for good your library, memberships, invitations and posts, and your id from everything else. What you filed in a group stays.
         */
        delete: operations["deleteMe"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/changes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow the changes to a library
         * @description Each changed resource comes once, in its latest state, in commit order. With `Accept: text/event-stream` the same items are streamed as `change` events, with a `ready` event each time the client has caught up.
         */
        get: operations["listChanges"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** @description Chosen by the client: 1 to 128 characters of `A-Z a-z 0-9 . _ ~ : -`, compared exactly. */
        Id: string;
        Change: components["schemas"]["FolderChange"] | components["schemas"]["ReadingChange"];
        /**
         * @example {
         *       "name": "Sci-fi"
         *     }
         */
        FolderPut: {
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            readingCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
        };
        /**
         * @example {
         *       "id": "sci-fi",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "name": "Sci-fi",
         *       "parent": null,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada"
         *     }
         */
        Folder: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
        };
        /**
         * @example {
         *       "name": "Science fiction"
         *     }
         */
        FolderPatch: {
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name?: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            readingCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /**
             * @description Brings it back from the trash. Other fields are applied on top.
             * @enum {boolean}
             */
            deleted?: false;
        };
        /**
         * @example {
         *       "id": "sci-fi",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "name": "Sci-fi",
         *       "parent": null,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada",
         *       "readingCount": 1
         *     }
         */
        ListedFolder: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
            /** @description Readings directly in it. */
            readingCount: number;
            /**
             * Format: date-time
             * @description With `deleted=true`.
             */
            deletedAt?: string;
            /** @description With `deleted=true`. */
            deletedBy?: string | null;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "sci-fi",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "name": "Sci-fi",
         *           "parent": null,
         *           "attributes": {},
         *           "createdBy": "ada",
         *           "updatedBy": "ada",
         *           "readingCount": 1
         *         }
         *       ],
         *       "next": null
         *     }
         */
        FolderPage: {
            items: components["schemas"]["ListedFolder"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "id": "some-id",
         *       "name": "Sci-fi"
         *     }
         */
        FolderPutEntry: {
            id: components["schemas"]["Id"];
            /** @description As the `If-Match` header. */
            ifMatch?: string;
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            readingCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
        };
        /**
         * @example {
         *       "id": "some-id",
         *       "name": "Science fiction"
         *     }
         */
        FolderPatchEntry: {
            id: components["schemas"]["Id"];
            /** @description As the `If-Match` header. */
            ifMatch?: string;
            /** @description Trimmed and put in NFC. Unique among its siblings, ignoring case and unseen differences in spacing. */
            name?: string;
            /** @description The folder that it is in. At most 32 levels. */
            parent?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            readingCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /**
             * @description Brings it back from the trash. Other fields are applied on top.
             * @enum {boolean}
             */
            deleted?: false;
        };
        /**
         * @example {
         *       "id": "old"
         *     }
         */
        DeleteEntry: {
            id: components["schemas"]["Id"];
            /** @description As the `If-Match` header. */
            ifMatch?: string;
        };
        /**
         * @example {
         *       "put": [
         *         {
         *           "id": "sci-fi",
         *           "name": "Sci-fi"
         *         }
         *       ],
         *       "delete": [
         *         {
         *           "id": "old"
         *         }
         *       ]
         *     }
         */
        FolderBatch: {
            put?: components["schemas"]["FolderPutEntry"][];
            patch?: components["schemas"]["FolderPatchEntry"][];
            delete?: components["schemas"]["DeleteEntry"][];
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "sci-fi",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "name": "Sci-fi",
         *           "parent": null,
         *           "attributes": {},
         *           "createdBy": "ada",
         *           "updatedBy": "ada"
         *         }
         *       ]
         *     }
         */
        FolderBatchResult: {
            items: components["schemas"]["Folder"][];
        };
        /**
         * @example {
         *       "pointer": "/name",
         *       "detail": "Is required."
         *     }
         */
        Fault: {
            /** @description A JSON pointer into the body. */
            pointer?: string;
            /** @description The name of a path, query or header parameter. */
            parameter?: string;
            detail: string;
        };
        /**
         * @example {
         *       "type": "urn:carrel:problem:invalid-request",
         *       "title": "The request is not valid",
         *       "status": 400,
         *       "detail": "/name: Is required.",
         *       "code": "invalid-request",
         *       "requestId": "7f6c2f0e-3c1b-4d55-9a0e-5b8f1f1c2d3e",
         *       "errors": [
         *         {
         *           "pointer": "/name",
         *           "detail": "Is required."
         *         }
         *       ]
         *     }
         */
        Problem: {
            /** Format: uri */
            type: string;
            title: string;
            status: number;
            /** @description For people. Programs should go by `code`. */
            detail: string;
            /** @enum {string} */
            code: "invalid-request" | "unauthenticated" | "forbidden" | "not-found" | "method-not-allowed" | "not-acceptable" | "name-taken" | "folder-cycle" | "folder-too-deep" | "folder-not-empty" | "about-cycle" | "last-owner" | "group-full" | "limit-reached" | "invitation-expired" | "cursor-expired" | "precondition-failed" | "too-large" | "unsupported-media-type" | "unknown-folder" | "unknown-reading" | "unknown-post" | "unreadable-file" | "rate-limited" | "internal" | "unavailable";
            /** @description Finds the request in the log. */
            requestId: string;
            /** @description Every fault in the input, each with its place. */
            errors?: components["schemas"]["Fault"][];
        };
        /**
         * @example {
         *       "created": 0,
         *       "changed": 1,
         *       "deleted": 0
         *     }
         */
        HistoryCounts: {
            created: number;
            changed: number;
            deleted: number;
        };
        /**
         * @example {
         *       "type": "reading",
         *       "id": "dune",
         *       "action": "changed",
         *       "before": {
         *         "title": "Dune"
         *       }
         *     }
         */
        HistoryChange: {
            /** @enum {string} */
            type: "folder" | "reading";
            id: components["schemas"]["Id"];
            /** @enum {string} */
            action: "created" | "changed" | "deleted";
            /** @description `null`, the old values of the fields that changed, or all of what was deleted. */
            before: {
                [key: string]: unknown;
            } | null;
        };
        /**
         * @example {
         *       "type": "reading",
         *       "id": "dune"
         *     }
         */
        KeptResource: {
            /** @enum {string} */
            type: "folder" | "reading";
            id: components["schemas"]["Id"];
        };
        /**
         * @example {
         *       "id": "2s.u1Xq0c7Zk3N9aB2d",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "createdBy": "ada",
         *       "operation": "reading.update",
         *       "counts": {
         *         "created": 0,
         *         "changed": 1,
         *         "deleted": 0
         *       },
         *       "changes": [
         *         {
         *           "type": "reading",
         *           "id": "dune",
         *           "action": "changed",
         *           "before": {
         *             "title": "Dune"
         *           }
         *         }
         *       ],
         *       "undone": false,
         *       "undoneBy": null,
         *       "kept": []
         *     }
         */
        HistoryItem: {
            id: components["schemas"]["Id"];
            /** Format: date-time */
            createdAt: string;
            createdBy: string | null;
            /** @description As in the logs. */
            operation: string;
            counts: components["schemas"]["HistoryCounts"];
            /** @description The first 20. */
            changes: components["schemas"]["HistoryChange"][];
            undone: boolean;
            /** @description The item of the undo, if that changed anything. Undoing it is redo. */
            undoneBy: components["schemas"]["Id"] | null;
            /** @description Up to 1,000 of what the undo did not wholly take back. */
            kept: components["schemas"]["KeptResource"][];
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "2s.u1Xq0c7Zk3N9aB2d",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "createdBy": "ada",
         *           "operation": "reading.update",
         *           "counts": {
         *             "created": 0,
         *             "changed": 1,
         *             "deleted": 0
         *           },
         *           "changes": [
         *             {
         *               "type": "reading",
         *               "id": "dune",
         *               "action": "changed",
         *               "before": {
         *                 "title": "Dune"
         *               }
         *             }
         *           ],
         *           "undone": false,
         *           "undoneBy": null,
         *           "kept": []
         *         }
         *       ],
         *       "next": null
         *     }
         */
        HistoryPage: {
            items: components["schemas"]["HistoryItem"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "undone": true
         *     }
         */
        HistoryPatch: {
            /** @description Ignored, so that what was fetched can be sent back. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            operation?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            counts?: components["schemas"]["HistoryCounts"];
            /** @description Ignored, so that what was fetched can be sent back. */
            changes?: components["schemas"]["HistoryChange"][];
            /**
             * @description Takes the write back.
             * @enum {boolean}
             */
            undone?: true;
            /** @description Ignored, so that what was fetched can be sent back. */
            undoneBy?: components["schemas"]["Id"] | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            kept?: components["schemas"]["KeptResource"][];
        };
        /**
         * @example {
         *       "title": "Dune",
         *       "authors": [
         *         "Frank Herbert"
         *       ],
         *       "isbn": "9780441172719",
         *       "folders": []
         *     }
         */
        ReadingPut: {
            /**
             * @description `book` by default.
             * @enum {string}
             */
            kind?: "book" | "discussion" | "passage";
            title?: string | null;
            authors?: string[];
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn?: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url?: string | null;
            /** @description Kept exactly as sent. */
            notes?: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders?: components["schemas"]["Id"][];
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions?: {
                [key: string]: number;
            };
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            postCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "id": "dune",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "kind": "book",
         *       "title": "Dune",
         *       "authors": [
         *         "Frank Herbert"
         *       ],
         *       "isbn": "9780441172719",
         *       "url": null,
         *       "notes": null,
         *       "folders": [
         *         "sci-fi"
         *       ],
         *       "positions": {},
         *       "about": null,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada"
         *     }
         */
        Reading: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /**
             * @description `book` by default.
             * @enum {string}
             */
            kind: "book" | "discussion" | "passage";
            title: string | null;
            authors: string[];
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url: string | null;
            /** @description Kept exactly as sent. */
            notes: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders: components["schemas"]["Id"][];
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions: {
                [key: string]: number;
            };
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
        };
        /**
         * @example {
         *       "notes": "Read part one by Friday."
         *     }
         */
        ReadingPatch: {
            /** @description `book` by default. */
            kind?: ("book" | "discussion" | "passage") | null;
            title?: string | null;
            authors?: string[] | null;
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn?: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url?: string | null;
            /** @description Kept exactly as sent. */
            notes?: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders?: components["schemas"]["Id"][] | {
                add?: components["schemas"]["Id"][];
                remove?: components["schemas"]["Id"][];
            } | null;
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions?: {
                [key: string]: number | null;
            } | null;
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            postCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
            /**
             * @description Brings it back from the trash. Other fields are applied on top.
             * @enum {boolean}
             */
            deleted?: false;
        };
        /**
         * @example {
         *       "id": "dune",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "kind": "book",
         *       "title": "Dune",
         *       "authors": [
         *         "Frank Herbert"
         *       ],
         *       "isbn": "9780441172719",
         *       "url": null,
         *       "notes": null,
         *       "folders": [
         *         "sci-fi"
         *       ],
         *       "positions": {},
         *       "about": null,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada"
         *     }
         */
        ListedReading: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /**
             * @description `book` by default.
             * @enum {string}
             */
            kind: "book" | "discussion" | "passage";
            title: string | null;
            authors: string[];
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url: string | null;
            /** @description Kept exactly as sent. */
            notes: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders: components["schemas"]["Id"][];
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions: {
                [key: string]: number;
            };
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
            /** @description The posts about it that have a text. Always there in a list. */
            postCount?: number;
            /**
             * Format: date-time
             * @description With `deleted=true`.
             */
            deletedAt?: string;
            /** @description With `deleted=true`. */
            deletedBy?: string | null;
            /** @description The group that it is in, or `null` in your private library. Always there in a list. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "dune",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "kind": "book",
         *           "title": "Dune",
         *           "authors": [
         *             "Frank Herbert"
         *           ],
         *           "isbn": "9780441172719",
         *           "url": null,
         *           "notes": null,
         *           "folders": [
         *             "sci-fi"
         *           ],
         *           "positions": {},
         *           "about": null,
         *           "attributes": {},
         *           "createdBy": "ada",
         *           "updatedBy": "ada"
         *         }
         *       ],
         *       "next": null
         *     }
         */
        ReadingPage: {
            items: components["schemas"]["ListedReading"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "id": "some-id",
         *       "title": "Dune",
         *       "authors": [
         *         "Frank Herbert"
         *       ],
         *       "isbn": "9780441172719",
         *       "folders": []
         *     }
         */
        ReadingPutEntry: {
            id: components["schemas"]["Id"];
            /** @description As the `If-Match` header. */
            ifMatch?: string;
            /**
             * @description `book` by default.
             * @enum {string}
             */
            kind?: "book" | "discussion" | "passage";
            title?: string | null;
            authors?: string[];
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn?: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url?: string | null;
            /** @description Kept exactly as sent. */
            notes?: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders?: components["schemas"]["Id"][];
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions?: {
                [key: string]: number;
            };
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            postCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "id": "some-id",
         *       "notes": "Read part one by Friday."
         *     }
         */
        ReadingPatchEntry: {
            id: components["schemas"]["Id"];
            /** @description As the `If-Match` header. */
            ifMatch?: string;
            /** @description `book` by default. */
            kind?: ("book" | "discussion" | "passage") | null;
            title?: string | null;
            authors?: string[] | null;
            /** @description ISBN-10 or ISBN-13, as it was pasted. Returned as 13 digits. */
            isbn?: string | null;
            /** @description http or https. Trimmed, and a space becomes `%20`. Never fetched. */
            url?: string | null;
            /** @description Kept exactly as sent. */
            notes?: string | null;
            /** @description A set: repeats collapse, and it is returned sorted. */
            folders?: components["schemas"]["Id"][] | {
                add?: components["schemas"]["Id"][];
                remove?: components["schemas"]["Id"][];
            } | null;
            /** @description Its place in each folder, by folder id. PATCH merges into it. An entry for a folder that it is not in is dropped. */
            positions?: {
                [key: string]: number | null;
            } | null;
            /** @description Another reading: a passage's book, or a discussion's book or passage. */
            about?: components["schemas"]["Id"] | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            postCount?: number;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
            /**
             * @description Brings it back from the trash. Other fields are applied on top.
             * @enum {boolean}
             */
            deleted?: false;
        };
        /**
         * @example {
         *       "put": [
         *         {
         *           "id": "dune",
         *           "title": "Dune",
         *           "authors": [
         *             "Frank Herbert"
         *           ],
         *           "isbn": "9780441172719",
         *           "folders": []
         *         }
         *       ],
         *       "delete": [
         *         {
         *           "id": "old"
         *         }
         *       ]
         *     }
         */
        ReadingBatch: {
            put?: components["schemas"]["ReadingPutEntry"][];
            patch?: components["schemas"]["ReadingPatchEntry"][];
            delete?: components["schemas"]["DeleteEntry"][];
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "dune",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "kind": "book",
         *           "title": "Dune",
         *           "authors": [
         *             "Frank Herbert"
         *           ],
         *           "isbn": "9780441172719",
         *           "url": null,
         *           "notes": null,
         *           "folders": [
         *             "sci-fi"
         *           ],
         *           "positions": {},
         *           "about": null,
         *           "attributes": {},
         *           "createdBy": "ada",
         *           "updatedBy": "ada"
         *         }
         *       ]
         *     }
         */
        ReadingBatchResult: {
            items: components["schemas"]["Reading"][];
        };
        /**
         * @example {
         *       "name": "My Rating",
         *       "keptAs": "attributes.rating"
         *     }
         */
        ImportColumn: {
            name: string;
            /** @description A field, `attributes.<key>`, or `null` if it was not kept. */
            keptAs: string | null;
        };
        /**
         * @example {
         *       "line": 14,
         *       "column": null,
         *       "detail": "The row names no book, and was left out."
         *     }
         */
        ImportWarning: {
            line: number;
            /** @description The column's name, unless the whole row or file is meant. */
            column: string | null;
            detail: string;
        };
        /**
         * @example {
         *       "format": "plain",
         *       "created": 1,
         *       "updated": 0,
         *       "unchanged": 0,
         *       "foldersCreated": 2,
         *       "columns": [
         *         {
         *           "name": "My Rating",
         *           "keptAs": "attributes.rating"
         *         }
         *       ],
         *       "ignoredColumns": [],
         *       "warnings": []
         *     }
         */
        ImportReport: {
            /** @enum {string} */
            format: "carrel" | "goodreads" | "librarything" | "zotero" | "storygraph" | "calibre" | "plain" | "libib" | "bookwyrm" | "hardcover" | "openreads" | "babelio" | "pocket" | "instapaper" | "ris" | "bibtex" | "bookmarks" | "kindle" | "readwise" | "csl";
            created: number;
            updated: number;
            unchanged: number;
            foldersCreated: number;
            /** @description Where each column of the file went. */
            columns: components["schemas"]["ImportColumn"][];
            /**
             * @deprecated
             * @description The columns that fill no field of their own. Use `columns`.
             */
            ignoredColumns: string[];
            warnings: components["schemas"]["ImportWarning"][];
        };
        /**
         * @example {
         *       "about": "dune",
         *       "text": "Why the water?",
         *       "progress": 30
         *     }
         */
        PostPut: {
            /** @description A reading. It never changes. */
            about: components["schemas"]["Id"];
            /** @description A post about the same reading. It never changes. */
            replyTo?: components["schemas"]["Id"] | null;
            /** @description Kept exactly as sent. */
            text?: string | null;
            /** @description How far into the reading its writer is. A post has this, a text, or both. */
            progress?: number | null;
            /** @description The point of the reading that the text gives away. Without it, `progress` counts as that. */
            spoilerAt?: number | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "id": "water",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "about": "dune",
         *       "replyTo": null,
         *       "text": "Why the water?",
         *       "progress": 30,
         *       "spoilerAt": 10,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada"
         *     }
         */
        Post: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description A reading. It never changes. */
            about: components["schemas"]["Id"];
            /** @description A post about the same reading. It never changes. */
            replyTo: components["schemas"]["Id"] | null;
            /** @description Kept exactly as sent. */
            text: string | null;
            /** @description How far into the reading its writer is. A post has this, a text, or both. */
            progress: number | null;
            /** @description The point of the reading that the text gives away. Without it, `progress` counts as that. */
            spoilerAt: number | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
        };
        /**
         * @example {
         *       "text": "Why all the water?"
         *     }
         */
        PostPatch: {
            /** @description A reading. It never changes. */
            about?: components["schemas"]["Id"];
            /** @description A post about the same reading. It never changes. */
            replyTo?: components["schemas"]["Id"] | null;
            /** @description Kept exactly as sent. */
            text?: string | null;
            /** @description How far into the reading its writer is. A post has this, a text, or both. */
            progress?: number | null;
            /** @description The point of the reading that the text gives away. Without it, `progress` counts as that. */
            spoilerAt?: number | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            updatedBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "id": "water",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "about": "dune",
         *       "replyTo": null,
         *       "text": "Why the water?",
         *       "progress": 30,
         *       "spoilerAt": 10,
         *       "attributes": {},
         *       "createdBy": "ada",
         *       "updatedBy": "ada"
         *     }
         */
        ListedPost: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description A reading. It never changes. */
            about: components["schemas"]["Id"];
            /** @description A post about the same reading. It never changes. */
            replyTo: components["schemas"]["Id"] | null;
            /** @description Kept exactly as sent. */
            text: string | null;
            /** @description How far into the reading its writer is. A post has this, a text, or both. */
            progress: number | null;
            /** @description The point of the reading that the text gives away. Without it, `progress` counts as that. */
            spoilerAt: number | null;
            /** @description Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /** @description A reader; `null` where not known, or erased. */
            createdBy: string | null;
            /** @description A reader; `null` where not known, or erased. */
            updatedBy: string | null;
            /** @description The group that it is in, or `null` in your private library. Always there in a list. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "water",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "about": "dune",
         *           "replyTo": null,
         *           "text": "Why the water?",
         *           "progress": 30,
         *           "spoilerAt": 10,
         *           "attributes": {},
         *           "createdBy": "ada",
         *           "updatedBy": "ada"
         *         }
         *       ],
         *       "next": null
         *     }
         */
        PostPage: {
            items: components["schemas"]["ListedPost"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "value": 4
         *     }
         */
        MarkPut: {
            /** @description `true` by default. A text has at most 255 characters, unless the mark is private. */
            value?: boolean | number | string;
            /** @description Only its writer sees it. Left out, it stays as it is; a new mark is shared. */
            private?: boolean;
            /** @description Ignored, so that what was fetched can be sent back. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            about?: components["schemas"]["Id"] | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            post?: components["schemas"]["Id"] | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            name?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "value": 4,
         *       "private": false,
         *       "about": "dune",
         *       "post": null,
         *       "name": "rating",
         *       "createdBy": "ada"
         *     }
         */
        Mark: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description `true` by default. A text has at most 255 characters, unless the mark is private. */
            value: boolean | number | string;
            /** @description Only its writer sees it. Left out, it stays as it is; a new mark is shared. */
            private: boolean;
            /** @description The reading that it is on, or its post's reading. */
            about: components["schemas"]["Id"] | null;
            /** @description The post that it is on. */
            post: components["schemas"]["Id"] | null;
            name: string;
            /** @description Its writer. */
            createdBy: string;
        };
        /**
         * @example {
         *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "value": 4,
         *       "private": false,
         *       "about": "dune",
         *       "post": null,
         *       "name": "rating",
         *       "createdBy": "ada"
         *     }
         */
        ListedMark: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description `true` by default. A text has at most 255 characters, unless the mark is private. */
            value: boolean | number | string;
            /** @description Only its writer sees it. Left out, it stays as it is; a new mark is shared. */
            private: boolean;
            /** @description The reading that it is on, or its post's reading. */
            about: components["schemas"]["Id"] | null;
            /** @description The post that it is on. */
            post: components["schemas"]["Id"] | null;
            name: string;
            /** @description Its writer. */
            createdBy: string;
            /** @description The group that it is in, or `null` in your private library. Always there in a list. */
            group?: components["schemas"]["Id"] | null;
        };
        /**
         * @example {
         *       "about": "dune",
         *       "post": null,
         *       "name": "rating",
         *       "value": 4,
         *       "count": 1,
         *       "mine": false
         *     }
         */
        MarkCount: {
            /** @description The reading that it is on, or its post's reading. */
            about: components["schemas"]["Id"] | null;
            /** @description The post that it is on. */
            post: components["schemas"]["Id"] | null;
            name: string;
            value: boolean | number | string;
            /** @description How many readers have given this value. */
            count: number;
            /** @description Whether you are one of them. */
            mine: boolean;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "value": 4,
         *           "private": false,
         *           "about": "dune",
         *           "post": null,
         *           "name": "rating",
         *           "createdBy": "ada"
         *         }
         *       ],
         *       "next": null
         *     }
         */
        MarkPage: {
            items: components["schemas"]["ListedMark"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
            /** @description With `counts=true`: of all shared marks that match, the 1,000 largest counts, largest first. */
            counts?: components["schemas"]["MarkCount"][];
        };
        /**
         * @example {
         *       "reader": "ada",
         *       "role": "owner"
         *     }
         */
        Member: {
            /** @description A token's subject, compared exactly. */
            reader: string;
            /** @enum {string} */
            role: "owner" | "editor" | "commenter" | "viewer";
            /** @description Left out, it stays as it is. Any member may set their own. */
            name?: string | null;
        };
        /**
         * @example {
         *       "name": "Book club"
         *     }
         */
        GroupPut: {
            /** @description Trimmed and put in NFC. No control characters. */
            name: string;
            /** @description At least one is an owner. Returned sorted by reader. */
            members?: components["schemas"]["Member"][];
            /** @description They stay when a PUT leaves them out. Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            };
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            activeAt?: string;
        };
        /**
         * @example {
         *       "id": "book-club",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "name": "Book club",
         *       "members": [
         *         {
         *           "reader": "ada",
         *           "role": "owner"
         *         }
         *       ],
         *       "attributes": {}
         *     }
         */
        Group: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description Trimmed and put in NFC. No control characters. */
            name: string;
            /** @description At least one is an owner. Returned sorted by reader. */
            members: components["schemas"]["Member"][];
            /** @description They stay when a PUT leaves them out. Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
        };
        /**
         * @example {
         *       "reader": "ada"
         *     }
         */
        AddedMember: {
            /** @description A token's subject, compared exactly. */
            reader: string;
            /**
             * @description Needed for a new member. Left out, it stays.
             * @enum {string}
             */
            role?: "owner" | "editor" | "commenter" | "viewer";
            /** @description Left out, it stays as it is. Any member may set their own. */
            name?: string | null;
        };
        /**
         * @example {
         *       "members": {
         *         "add": [
         *           {
         *             "reader": "ben",
         *             "role": "editor"
         *           }
         *         ]
         *       }
         *     }
         */
        GroupPatch: {
            /** @description Trimmed and put in NFC. No control characters. */
            name?: string;
            /** @description At least one is an owner. Returned sorted by reader. */
            members?: components["schemas"]["Member"][] | {
                add?: components["schemas"]["AddedMember"][];
                remove?: string[];
            } | null;
            /** @description They stay when a PUT leaves them out. Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes?: {
                [key: string]: unknown;
            } | null;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            deletedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            deletedBy?: string | null;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            activeAt?: string;
            /**
             * @description Brings it back from the trash. Other fields are applied on top.
             * @enum {boolean}
             */
            deleted?: false;
        };
        /**
         * @example {
         *       "id": "book-club",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "name": "Book club",
         *       "members": [
         *         {
         *           "reader": "ada",
         *           "role": "owner"
         *         }
         *       ],
         *       "attributes": {},
         *       "activeAt": "2027-01-05T18:00:00.000Z"
         *     }
         */
        ListedGroup: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description Trimmed and put in NFC. No control characters. */
            name: string;
            /** @description At least one is an owner. Returned sorted by reader. */
            members: components["schemas"]["Member"][];
            /** @description They stay when a PUT leaves them out. Your app's own data: at most 100 keys, 8 levels and 16 KiB. PATCH merges into it, and a `null` member is dropped. */
            attributes: {
                [key: string]: unknown;
            };
            /**
             * Format: date-time
             * @description With `deleted=true`.
             */
            deletedAt?: string;
            /** @description With `deleted=true`. */
            deletedBy?: string | null;
            /**
             * Format: date-time
             * @description When the group or its library last changed. It differs after every change, but may go back.
             */
            activeAt: string;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "book-club",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "name": "Book club",
         *           "members": [
         *             {
         *               "reader": "ada",
         *               "role": "owner"
         *             }
         *           ],
         *           "attributes": {},
         *           "activeAt": "2027-01-05T18:00:00.000Z"
         *         }
         *       ],
         *       "next": null
         *     }
         */
        GroupPage: {
            items: components["schemas"]["ListedGroup"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "group": "book-club",
         *       "role": "commenter"
         *     }
         */
        InvitationPut: {
            /** @description A group that you own. */
            group: components["schemas"]["Id"];
            /**
             * @description `editor` by default. `owner` needs `once`.
             * @enum {string}
             */
            role?: "owner" | "editor" | "commenter" | "viewer";
            /** @description It admits one reader only. */
            once?: boolean;
            /**
             * Format: date-time
             * @description For a new one, in 7 days by default.
             */
            expiresAt?: string;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            groupName?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /** @description Ignored, so that what was fetched can be sent back. */
            accepted?: boolean;
        };
        /**
         * @example {
         *       "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
         *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *       "createdAt": "2026-03-01T09:30:00.000Z",
         *       "updatedAt": "2026-03-01T09:30:00.000Z",
         *       "group": "book-club",
         *       "role": "editor",
         *       "once": false,
         *       "expiresAt": "2026-03-01T09:30:00.000Z",
         *       "groupName": "Book club",
         *       "createdBy": "ada",
         *       "accepted": true
         *     }
         */
        Invitation: {
            id: components["schemas"]["Id"];
            /** @description A strong entity tag with its quotes, ready for `If-Match`. */
            etag: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            updatedAt: string;
            /** @description A group that you own. */
            group: components["schemas"]["Id"];
            /**
             * @description `editor` by default. `owner` needs `once`.
             * @enum {string}
             */
            role: "owner" | "editor" | "commenter" | "viewer";
            /** @description It admits one reader only. */
            once: boolean;
            /**
             * Format: date-time
             * @description For a new one, in 7 days by default.
             */
            expiresAt: string;
            groupName: string;
            createdBy: string | null;
            /** @description Whether you are a member of the group. */
            accepted: boolean;
        };
        /**
         * @example {
         *       "accepted": true
         *     }
         */
        InvitationPatch: {
            /** @description A group that you own. */
            group?: components["schemas"]["Id"];
            /** @description `editor` by default. `owner` needs `once`. */
            role?: ("owner" | "editor" | "commenter" | "viewer") | null;
            /** @description It admits one reader only. */
            once?: boolean | null;
            /**
             * Format: date-time
             * @description For a new one, in 7 days by default.
             */
            expiresAt?: string | null;
            /** @description Must be the id in the URL. */
            id?: components["schemas"]["Id"];
            /** @description Ignored, so that what was fetched can be sent back. */
            etag?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            createdAt?: string;
            /**
             * Format: date-time
             * @description Ignored, so that what was fetched can be sent back.
             */
            updatedAt?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            groupName?: string;
            /** @description Ignored, so that what was fetched can be sent back. */
            createdBy?: string | null;
            /**
             * @description Joins the group.
             * @enum {boolean}
             */
            accepted?: true;
            /** @description Your name in the group; by default your token's. */
            name?: string | null;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
         *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *           "createdAt": "2026-03-01T09:30:00.000Z",
         *           "updatedAt": "2026-03-01T09:30:00.000Z",
         *           "group": "book-club",
         *           "role": "editor",
         *           "once": false,
         *           "expiresAt": "2026-03-01T09:30:00.000Z",
         *           "groupName": "Book club",
         *           "createdBy": "ada",
         *           "accepted": true
         *         }
         *       ],
         *       "next": null
         *     }
         */
        InvitationPage: {
            items: components["schemas"]["Invitation"][];
            /** @description The `cursor` of the next page. Only `null` tells the end. */
            next: string | null;
            /** @description With `total=true`. */
            total?: number;
        };
        /**
         * @example {
         *       "reader": "ada",
         *       "name": "Ada Lovelace",
         *       "admin": false
         *     }
         */
        Me: {
            /** @description Your token's subject. */
            reader: string;
            /** @description Your token's `name`. */
            name: string | null;
            /** @description Whether you are an administrator. */
            admin: boolean;
        };
        /**
         * @example {
         *       "type": "folder",
         *       "id": "sci-fi",
         *       "deleted": false,
         *       "by": "ada",
         *       "resource": {
         *         "id": "sci-fi",
         *         "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *         "createdAt": "2026-03-01T09:30:00.000Z",
         *         "updatedAt": "2026-03-01T09:30:00.000Z",
         *         "name": "Sci-fi",
         *         "parent": null,
         *         "attributes": {},
         *         "createdBy": "ada",
         *         "updatedBy": "ada"
         *       }
         *     }
         */
        FolderChange: {
            /** @enum {string} */
            type: "folder";
            id: components["schemas"]["Id"];
            deleted: boolean;
            /** @description Who made the change, if that is known. */
            by: string | null;
            /** @description Its latest state, unless it is deleted. */
            resource: components["schemas"]["Folder"] | null;
        };
        /**
         * @example {
         *       "type": "reading",
         *       "id": "dune",
         *       "deleted": false,
         *       "by": "ada",
         *       "resource": {
         *         "id": "dune",
         *         "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *         "createdAt": "2026-03-01T09:30:00.000Z",
         *         "updatedAt": "2026-03-01T09:30:00.000Z",
         *         "kind": "book",
         *         "title": "Dune",
         *         "authors": [
         *           "Frank Herbert"
         *         ],
         *         "isbn": "9780441172719",
         *         "url": null,
         *         "notes": null,
         *         "folders": [
         *           "sci-fi"
         *         ],
         *         "positions": {},
         *         "about": null,
         *         "attributes": {},
         *         "createdBy": "ada",
         *         "updatedBy": "ada"
         *       }
         *     }
         */
        ReadingChange: {
            /** @enum {string} */
            type: "reading";
            id: components["schemas"]["Id"];
            deleted: boolean;
            /** @description Who made the change, if that is known. */
            by: string | null;
            /** @description Its latest state, unless it is deleted. */
            resource: components["schemas"]["Reading"] | null;
        };
        /**
         * @example {
         *       "type": "post",
         *       "id": "water",
         *       "deleted": false,
         *       "by": "ada",
         *       "resource": {
         *         "id": "water",
         *         "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *         "createdAt": "2026-03-01T09:30:00.000Z",
         *         "updatedAt": "2026-03-01T09:30:00.000Z",
         *         "about": "dune",
         *         "replyTo": null,
         *         "text": "Why the water?",
         *         "progress": 30,
         *         "spoilerAt": 10,
         *         "attributes": {},
         *         "createdBy": "ada",
         *         "updatedBy": "ada"
         *       }
         *     }
         */
        PostChange: {
            /** @enum {string} */
            type: "post";
            id: components["schemas"]["Id"];
            deleted: boolean;
            /** @description Who made the change, if that is known. */
            by: string | null;
            /** @description Its latest state, unless it is deleted. */
            resource: components["schemas"]["Post"] | null;
        };
        /**
         * @example {
         *       "type": "mark",
         *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
         *       "deleted": false,
         *       "by": "ada",
         *       "resource": {
         *         "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
         *         "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *         "createdAt": "2026-03-01T09:30:00.000Z",
         *         "updatedAt": "2026-03-01T09:30:00.000Z",
         *         "value": 4,
         *         "private": false,
         *         "about": "dune",
         *         "post": null,
         *         "name": "rating",
         *         "createdBy": "ada"
         *       }
         *     }
         */
        MarkChange: {
            /** @enum {string} */
            type: "mark";
            id: components["schemas"]["Id"];
            deleted: boolean;
            /** @description Who made the change, if that is known. */
            by: string | null;
            /** @description Its latest state, unless it is deleted. */
            resource: components["schemas"]["Mark"] | null;
        };
        /**
         * @example {
         *       "items": [
         *         {
         *           "type": "folder",
         *           "id": "sci-fi",
         *           "deleted": false,
         *           "by": "ada",
         *           "resource": {
         *             "id": "sci-fi",
         *             "etag": "\"u1Xq0c7Zk3N9aB2d\"",
         *             "createdAt": "2026-03-01T09:30:00.000Z",
         *             "updatedAt": "2026-03-01T09:30:00.000Z",
         *             "name": "Sci-fi",
         *             "parent": null,
         *             "attributes": {},
         *             "createdBy": "ada",
         *             "updatedBy": "ada"
         *           }
         *         }
         *       ],
         *       "cursor": "WzE3NzIzNTc0MDAwMDAwMDAsNF0kT2xQp9Zr",
         *       "more": false
         *     }
         */
        ChangePage: {
            /** @description Posts and marks come only if `types` asks for them. */
            items: components["schemas"]["Change"][];
            /** @description The `since` of the next request. */
            cursor: string;
            /** @description False once you hold exactly the library. */
            more: boolean;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getFolder: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example sci-fi */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "sci-fi",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Sci-fi",
                     *       "parent": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Folder"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putFolder: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example sci-fi */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Sci-fi"
                 *     }
                 */
                "application/json": components["schemas"]["FolderPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "sci-fi",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Sci-fi",
                     *       "parent": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Folder"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "sci-fi",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Sci-fi",
                     *       "parent": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Folder"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `folder-cycle`: A folder cannot go into itself. `folder-not-empty`: The folder has sub-folders. `folder-too-deep`: Folders would nest too deeply. `limit-reached`: There is no room for more. `name-taken`: A sibling folder has that name. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteFolder: {
        parameters: {
            query?: {
                /** @description For owners: deletes for good, also from the trash and the history. */
                permanent?: boolean;
                /** @description Delete its sub-folders too. Without this, a folder that has any is 409. */
                recursive?: boolean;
                /** @description First hand its readings and sub-folders to this folder. */
                mergeInto?: components["schemas"]["Id"];
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example sci-fi */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `folder-cycle`: A folder cannot go into itself. `folder-not-empty`: The folder has sub-folders. `folder-too-deep`: Folders would nest too deeply. `name-taken`: A sibling folder has that name. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchFolder: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example sci-fi */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Science fiction"
                 *     }
                 */
                "application/json": components["schemas"]["FolderPatch"];
                /**
                 * @example {
                 *       "name": "Science fiction"
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["FolderPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "sci-fi",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Sci-fi",
                     *       "parent": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Folder"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `folder-cycle`: A folder cannot go into itself. `folder-not-empty`: The folder has sub-folders. `folder-too-deep`: Folders would nest too deeply. `limit-reached`: There is no room for more. `name-taken`: A sibling folder has that name. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listFolders: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description Directly in one of these folders. Repeated, comma-separated or written with `[]`. */
                parent?: components["schemas"]["Id"][];
                /** @description At the top, or not. */
                root?: boolean;
                /** @description Lists the trash, last deleted first. It goes with no filter or sort. */
                deleted?: boolean;
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "sci-fi",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "name": "Sci-fi",
                     *           "parent": null,
                     *           "attributes": {},
                     *           "createdBy": "ada",
                     *           "updatedBy": "ada",
                     *           "readingCount": 1
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["FolderPage"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchFolders: {
        parameters: {
            query?: {
                /** @description For owners: deletes for good, also from the trash and the history. */
                permanent?: boolean;
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "put": [
                 *         {
                 *           "id": "sci-fi",
                 *           "name": "Sci-fi"
                 *         }
                 *       ],
                 *       "delete": [
                 *         {
                 *           "id": "old"
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["FolderBatch"];
            };
        };
        responses: {
            /** @description The put and then the patched resources. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "sci-fi",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "name": "Sci-fi",
                     *           "parent": null,
                     *           "attributes": {},
                     *           "createdBy": "ada",
                     *           "updatedBy": "ada"
                     *         }
                     *       ]
                     *     }
                     */
                    "application/json": components["schemas"]["FolderBatchResult"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `folder-cycle`: A folder cannot go into itself. `folder-not-empty`: The folder has sub-folders. `folder-too-deep`: Folders would nest too deeply. `limit-reached`: There is no room for more. `name-taken`: A sibling folder has that name. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listHistory: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description Made by this reader. */
                createdBy?: string;
                /** @description That changed this reading. `changes` then holds just that. */
                reading?: components["schemas"]["Id"];
                /** @description That changed this folder. `changes` then holds just that. */
                folder?: components["schemas"]["Id"];
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "2s.u1Xq0c7Zk3N9aB2d",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "createdBy": "ada",
                     *           "operation": "reading.update",
                     *           "counts": {
                     *             "created": 0,
                     *             "changed": 1,
                     *             "deleted": 0
                     *           },
                     *           "changes": [
                     *             {
                     *               "type": "reading",
                     *               "id": "dune",
                     *               "action": "changed",
                     *               "before": {
                     *                 "title": "Dune"
                     *               }
                     *             }
                     *           ],
                     *           "undone": false,
                     *           "undoneBy": null,
                     *           "kept": []
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["HistoryPage"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getHistoryItem: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 2s.u1Xq0c7Zk3N9aB2d */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The item. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "2s.u1Xq0c7Zk3N9aB2d",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "createdBy": "ada",
                     *       "operation": "reading.update",
                     *       "counts": {
                     *         "created": 0,
                     *         "changed": 1,
                     *         "deleted": 0
                     *       },
                     *       "changes": [
                     *         {
                     *           "type": "reading",
                     *           "id": "dune",
                     *           "action": "changed",
                     *           "before": {
                     *             "title": "Dune"
                     *           }
                     *         }
                     *       ],
                     *       "undone": false,
                     *       "undoneBy": null,
                     *       "kept": []
                     *     }
                     */
                    "application/json": components["schemas"]["HistoryItem"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchHistoryItem: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 2s.u1Xq0c7Zk3N9aB2d */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "undone": true
                 *     }
                 */
                "application/json": components["schemas"]["HistoryPatch"];
                /**
                 * @example {
                 *       "undone": true
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["HistoryPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "2s.u1Xq0c7Zk3N9aB2d",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "createdBy": "ada",
                     *       "operation": "reading.update",
                     *       "counts": {
                     *         "created": 0,
                     *         "changed": 1,
                     *         "deleted": 0
                     *       },
                     *       "changes": [
                     *         {
                     *           "type": "reading",
                     *           "id": "dune",
                     *           "action": "changed",
                     *           "before": {
                     *             "title": "Dune"
                     *           }
                     *         }
                     *       ],
                     *       "undone": false,
                     *       "undoneBy": null,
                     *       "kept": []
                     *     }
                     */
                    "application/json": components["schemas"]["HistoryItem"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `about-cycle`: Readings would be about each other in a loop, or in too long a chain. `folder-cycle`: A folder cannot go into itself. `folder-too-deep`: Folders would nest too deeply. `limit-reached`: There is no room for more. `name-taken`: A sibling folder has that name. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getReading: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example dune */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "dune",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "kind": "book",
                     *       "title": "Dune",
                     *       "authors": [
                     *         "Frank Herbert"
                     *       ],
                     *       "isbn": "9780441172719",
                     *       "url": null,
                     *       "notes": null,
                     *       "folders": [
                     *         "sci-fi"
                     *       ],
                     *       "positions": {},
                     *       "about": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Reading"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putReading: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example dune */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "title": "Dune",
                 *       "authors": [
                 *         "Frank Herbert"
                 *       ],
                 *       "isbn": "9780441172719",
                 *       "folders": []
                 *     }
                 */
                "application/json": components["schemas"]["ReadingPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "dune",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "kind": "book",
                     *       "title": "Dune",
                     *       "authors": [
                     *         "Frank Herbert"
                     *       ],
                     *       "isbn": "9780441172719",
                     *       "url": null,
                     *       "notes": null,
                     *       "folders": [
                     *         "sci-fi"
                     *       ],
                     *       "positions": {},
                     *       "about": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Reading"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "dune",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "kind": "book",
                     *       "title": "Dune",
                     *       "authors": [
                     *         "Frank Herbert"
                     *       ],
                     *       "isbn": "9780441172719",
                     *       "url": null,
                     *       "notes": null,
                     *       "folders": [
                     *         "sci-fi"
                     *       ],
                     *       "positions": {},
                     *       "about": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Reading"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `about-cycle`: Readings would be about each other in a loop, or in too long a chain. `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteReading: {
        parameters: {
            query?: {
                /** @description For owners: deletes for good, also from the trash and the history. */
                permanent?: boolean;
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example dune */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchReading: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example dune */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "notes": "Read part one by Friday."
                 *     }
                 */
                "application/json": components["schemas"]["ReadingPatch"];
                /**
                 * @example {
                 *       "notes": "Read part one by Friday."
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["ReadingPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "dune",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "kind": "book",
                     *       "title": "Dune",
                     *       "authors": [
                     *         "Frank Herbert"
                     *       ],
                     *       "isbn": "9780441172719",
                     *       "url": null,
                     *       "notes": null,
                     *       "folders": [
                     *         "sci-fi"
                     *       ],
                     *       "positions": {},
                     *       "about": null,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Reading"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `about-cycle`: Readings would be about each other in a loop, or in too long a chain. `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listReadings: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description In any of these folders. Repeated, comma-separated or written with `[]`. */
                folder?: components["schemas"]["Id"][];
                /** @description Another spelling of `folder`. Repeated, comma-separated or written with `[]`. */
                id?: components["schemas"]["Id"][];
                /** @description In any of the folders, or in all of them. */
                match?: "any" | "all";
                /** @description In none of these folders. Repeated, comma-separated or written with `[]`. */
                notFolder?: components["schemas"]["Id"][];
                /** @description Each folder named stands for all below it too, and each reading in `about` for all that are about it. */
                recursive?: boolean;
                /** @description In at least one folder, or in none. */
                filed?: boolean;
                /** @description Of this kind. */
                kind?: "book" | "discussion" | "passage";
                /** @description Added by this reader. */
                createdBy?: string;
                /** @description About any of these readings. Repeated, comma-separated or written with `[]`. */
                about?: components["schemas"]["Id"][];
                /** @description Whether your latest progress in it is 100. */
                finished?: boolean;
                /** @description These readings. One that does not exist is left out. Repeated, comma-separated or written with `[]`. */
                reading?: components["schemas"]["Id"][];
                /** @description Conditions on top-level attributes: `rating>=4`, `rating` if it is set, `!rating` if not. Repeat it for each. */
                where?: string[];
                /** @description An attribute is a list that holds this value, as in `keywords=coast`. Repeat it for each. */
                contains?: string[];
                /** @description Each word starts a word of the title, authors, URL, notes or bibliographic attributes, or is the ISBN. Quotes make a phrase. */
                q?: string;
                /** @description One of its authors has every word of this. */
                author?: string;
                /** @description With this ISBN, in any spelling. */
                isbn?: string;
                /** @description A minus sign reverses the order. `relevance` needs `q`, and `position` one `folder`. */
                sort?: ("-createdAt" | "createdAt" | "updatedAt" | "-updatedAt" | "title" | "-title" | "author" | "-author" | "relevance" | "position") | string;
                /** @description Skips this many items. Not beside `cursor`. */
                offset?: number;
                /** @description Lists the trash, last deleted first. It goes with no filter or sort. */
                deleted?: boolean;
                /** @description Wins over `Accept`. */
                format?: "json" | "csv" | "bibtex" | "ris" | "csl";
                /** @description Use this group's library, and not your own. Or list several: up to 100 groups, comma-separated, or `*` for your own library and all your groups. */
                group?: string;
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. Or the file. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    /** @description With a file, names the download. */
                    "Content-Disposition"?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "dune",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "kind": "book",
                     *           "title": "Dune",
                     *           "authors": [
                     *             "Frank Herbert"
                     *           ],
                     *           "isbn": "9780441172719",
                     *           "url": null,
                     *           "notes": null,
                     *           "folders": [
                     *             "sci-fi"
                     *           ],
                     *           "positions": {},
                     *           "about": null,
                     *           "attributes": {},
                     *           "createdBy": "ada",
                     *           "updatedBy": "ada"
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["ReadingPage"];
                    /**
                     * @example id,kind,title,authors,isbn,url,notes,folders,folderIds,createdAt,updatedAt,about,positions,attributes
                     *     dune,book,Dune,Frank Herbert,,,,Sci-fi,,,,,,
                     */
                    "text/csv": string;
                    /**
                     * @example @book{dune,
                     *       title = {Dune},
                     *     }
                     */
                    "application/x-bibtex": string;
                    /**
                     * @example TY  - BOOK
                     *     ID  - dune
                     *     TI  - Dune
                     *     ER  -
                     */
                    "application/x-research-info-systems": string;
                    /**
                     * @example [
                     *       {
                     *         "id": "dune",
                     *         "type": "book",
                     *         "title": "Dune"
                     *       }
                     *     ]
                     */
                    "application/vnd.citationstyles.csl+json": Record<string, never>[];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchReadings: {
        parameters: {
            query?: {
                /** @description For owners: deletes for good, also from the trash and the history. */
                permanent?: boolean;
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
                /** @description Import only: report without writing. */
                dryRun?: boolean;
                /** @description Import only: the name of the list that the file is a version of. A file takes back only what an earlier file of that name gave. */
                source?: string;
                /** @description Import only: how to read a date such as 1/2/2024 if the file does not show it. */
                dateOrder?: "mdy" | "dmy";
                /** @description Import only: share with the group what the source marks as private. */
                privateNotes?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "put": [
                 *         {
                 *           "id": "dune",
                 *           "title": "Dune",
                 *           "authors": [
                 *             "Frank Herbert"
                 *           ],
                 *           "isbn": "9780441172719",
                 *           "folders": []
                 *         }
                 *       ],
                 *       "delete": [
                 *         {
                 *           "id": "old"
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["ReadingBatch"];
                /**
                 * @example Title,Author,Folders
                 *     Emma,Jane Austen,Classics/English
                 */
                "text/csv": string;
                /**
                 * @example Title	Author	Folders
                 *     Emma	Jane Austen	Classics/English
                 */
                "text/tab-separated-values": string;
                "application/octet-stream": string;
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
                /**
                 * @example TY  - BOOK
                 *     TI  - Emma
                 *     AU  - Austen, Jane
                 *     ER  -
                 */
                "application/x-research-info-systems": string;
                /** @example @book{emma, title = {Emma}, author = {Jane Austen}} */
                "application/x-bibtex": string;
                /**
                 * @example [
                 *       {
                 *         "id": "emma",
                 *         "type": "book",
                 *         "title": "Emma"
                 *       }
                 *     ]
                 */
                "application/vnd.citationstyles.csl+json": unknown[];
                /** @example <DL><DT><A HREF="https://example.org/emma">Emma</A></DL> */
                "text/html": string;
            };
        };
        responses: {
            /** @description The put and then the patched resources. Or an import's report. */
            200: {
                headers: {
                    /** @description The item of the history that undoes this write, if it changed anything. */
                    "History-Id"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReadingBatchResult"] | components["schemas"]["ImportReport"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `about-cycle`: Readings would be about each other in a loop, or in too long a chain. `folder-too-deep`: Folders would nest too deeply. `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-folder`: There is no such folder. `unknown-reading`: There is no such reading. `unreadable-file`: The file cannot be read. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getPost: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example water */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "water",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "about": "dune",
                     *       "replyTo": null,
                     *       "text": "Why the water?",
                     *       "progress": 30,
                     *       "spoilerAt": 10,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Post"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putPost: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example water */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "about": "dune",
                 *       "text": "Why the water?",
                 *       "progress": 30
                 *     }
                 */
                "application/json": components["schemas"]["PostPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "water",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "about": "dune",
                     *       "replyTo": null,
                     *       "text": "Why the water?",
                     *       "progress": 30,
                     *       "spoilerAt": 10,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Post"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "water",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "about": "dune",
                     *       "replyTo": null,
                     *       "text": "Why the water?",
                     *       "progress": 30,
                     *       "spoilerAt": 10,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Post"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deletePost: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example water */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchPost: {
        parameters: {
            query?: {
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example water */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "text": "Why all the water?"
                 *     }
                 */
                "application/json": components["schemas"]["PostPatch"];
                /**
                 * @example {
                 *       "text": "Why all the water?"
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["PostPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "water",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "about": "dune",
                     *       "replyTo": null,
                     *       "text": "Why the water?",
                     *       "progress": 30,
                     *       "spoilerAt": 10,
                     *       "attributes": {},
                     *       "createdBy": "ada",
                     *       "updatedBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Post"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listPosts: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description About any of these readings. Repeated, comma-separated or written with `[]`. */
                about?: components["schemas"]["Id"][];
                /** @description Each reading named stands for all that are about it too. */
                recursive?: boolean;
                /** @description Written by this reader. */
                createdBy?: string;
                /** @description Of those with a progress, only each writer's last for each reading. */
                latest?: boolean;
                /** @description Leaves out those with a greater `spoilerAt`, or without one a greater `progress`, and all replies below them. */
                maxProgress?: number;
                /** @description Direct replies to any of these posts. Repeated, comma-separated or written with `[]`. */
                replyTo?: components["schemas"]["Id"][];
                /** @description Created later than this. */
                after?: string;
                /** @description Each word starts a word of the text. Quotes make a phrase. */
                q?: string;
                /** @description Conditions on top-level attributes: `rating>=4`, `rating` if it is set, `!rating` if not. Repeat it for each. */
                where?: string[];
                /** @description An attribute is a list that holds this value, as in `keywords=coast`. Repeat it for each. */
                contains?: string[];
                /** @description A minus sign reverses the order. */
                sort?: "createdAt" | "-createdAt";
                /** @description Use this group's library, and not your own. Or list several: up to 100 groups, comma-separated, or `*` for your own library and all your groups. */
                group?: string;
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "water",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "about": "dune",
                     *           "replyTo": null,
                     *           "text": "Why the water?",
                     *           "progress": 30,
                     *           "spoilerAt": 10,
                     *           "attributes": {},
                     *           "createdBy": "ada",
                     *           "updatedBy": "ada"
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["PostPage"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getMark: {
        parameters: {
            query?: {
                /** @description The reading that the mark is on. */
                about?: components["schemas"]["Id"];
                /** @description Or the post. With neither, it is on the library. */
                post?: components["schemas"]["Id"];
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example rating */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "value": 4,
                     *       "private": false,
                     *       "about": "dune",
                     *       "post": null,
                     *       "name": "rating",
                     *       "createdBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Mark"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putMark: {
        parameters: {
            query?: {
                /** @description The reading that the mark is on. */
                about?: components["schemas"]["Id"];
                /** @description Or the post. With neither, it is on the library. */
                post?: components["schemas"]["Id"];
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example rating */
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "value": 4
                 *     }
                 */
                "application/json": components["schemas"]["MarkPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "value": 4,
                     *       "private": false,
                     *       "about": "dune",
                     *       "post": null,
                     *       "name": "rating",
                     *       "createdBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Mark"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "value": 4,
                     *       "private": false,
                     *       "about": "dune",
                     *       "post": null,
                     *       "name": "rating",
                     *       "createdBy": "ada"
                     *     }
                     */
                    "application/json": components["schemas"]["Mark"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteMark: {
        parameters: {
            query?: {
                /** @description The reading that the mark is on. */
                about?: components["schemas"]["Id"];
                /** @description Or the post. With neither, it is on the library. */
                post?: components["schemas"]["Id"];
                /** @description For owners: this reader's shared mark, and not your own. */
                createdBy?: string;
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example rating */
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listMarks: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description On any of these readings, or on their posts. Repeated, comma-separated or written with `[]`. */
                about?: components["schemas"]["Id"][];
                /** @description On any of these posts. Repeated, comma-separated or written with `[]`. */
                post?: components["schemas"]["Id"][];
                /** @description With any of these names. Repeated, comma-separated or written with `[]`. */
                name?: components["schemas"]["Id"][];
                /** @description Set by this reader. */
                createdBy?: string;
                /** @description Also count the shared marks that match, by value. */
                counts?: boolean;
                /** @description Use this group's library, and not your own. Or list several: up to 100 groups, comma-separated, or `*` for your own library and all your groups. */
                group?: string;
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "Qm3xT0c7Zk3N9aB2dLw5Ye",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "value": 4,
                     *           "private": false,
                     *           "about": "dune",
                     *           "post": null,
                     *           "name": "rating",
                     *           "createdBy": "ada"
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["MarkPage"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unknown-post`: There is no such post. `unknown-reading`: There is no such reading. */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getGroup: {
        parameters: {
            query?: never;
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example book-club */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "book-club",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Book club",
                     *       "members": [
                     *         {
                     *           "reader": "ada",
                     *           "role": "owner"
                     *         }
                     *       ],
                     *       "attributes": {}
                     *     }
                     */
                    "application/json": components["schemas"]["Group"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putGroup: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example book-club */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Book club"
                 *     }
                 */
                "application/json": components["schemas"]["GroupPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "book-club",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Book club",
                     *       "members": [
                     *         {
                     *           "reader": "ada",
                     *           "role": "owner"
                     *         }
                     *       ],
                     *       "attributes": {}
                     *     }
                     */
                    "application/json": components["schemas"]["Group"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "book-club",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Book club",
                     *       "members": [
                     *         {
                     *           "reader": "ada",
                     *           "role": "owner"
                     *         }
                     *       ],
                     *       "attributes": {}
                     *     }
                     */
                    "application/json": components["schemas"]["Group"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `last-owner`: A group needs an owner. `limit-reached`: There is no room for more. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteGroup: {
        parameters: {
            query?: {
                /** @description For owners: deletes for good, also from the trash and the history. */
                permanent?: boolean;
            };
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example book-club */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchGroup: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example book-club */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "members": {
                 *         "add": [
                 *           {
                 *             "reader": "ben",
                 *             "role": "editor"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/json": components["schemas"]["GroupPatch"];
                /**
                 * @example {
                 *       "members": {
                 *         "add": [
                 *           {
                 *             "reader": "ben",
                 *             "role": "editor"
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["GroupPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "book-club",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "name": "Book club",
                     *       "members": [
                     *         {
                     *           "reader": "ada",
                     *           "role": "owner"
                     *         }
                     *       ],
                     *       "attributes": {}
                     *     }
                     */
                    "application/json": components["schemas"]["Group"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `last-owner`: A group needs an owner. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listGroups: {
        parameters: {
            query?: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /** @description Lists the trash, last deleted first. It goes with no filter or sort. */
                deleted?: boolean;
                /** @description For administrators: every group, and not only your own. */
                all?: boolean;
                /** @description `-activeAt` puts the last active first. */
                sort?: "name" | "-activeAt";
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. Or the stream. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag?: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "book-club",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "name": "Book club",
                     *           "members": [
                     *             {
                     *               "reader": "ada",
                     *               "role": "owner"
                     *             }
                     *           ],
                     *           "attributes": {},
                     *           "activeAt": "2027-01-05T18:00:00.000Z"
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["GroupPage"];
                    /**
                     * @example event: active
                     *     data: {"group":"book-club","activeAt":"2027-01-05T18:00:00.000Z"}
                     */
                    "text/event-stream": string;
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93 */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The resource, with its `etag` also in the `ETag` header. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "group": "book-club",
                     *       "role": "editor",
                     *       "once": false,
                     *       "expiresAt": "2026-03-01T09:30:00.000Z",
                     *       "groupName": "Book club",
                     *       "createdBy": "ada",
                     *       "accepted": true
                     *     }
                     */
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `invitation-expired`: The invitation has expired. */
            410: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    putInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93 */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "group": "book-club",
                 *       "role": "commenter"
                 *     }
                 */
                "application/json": components["schemas"]["InvitationPut"];
            };
        };
        responses: {
            /** @description It was there already, and is now as sent. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "group": "book-club",
                     *       "role": "editor",
                     *       "once": false,
                     *       "expiresAt": "2026-03-01T09:30:00.000Z",
                     *       "groupName": "Book club",
                     *       "createdBy": "ada",
                     *       "accepted": true
                     *     }
                     */
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description It is new. */
            201: {
                headers: {
                    /** @description The path of the new resource. */
                    Location: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "group": "book-club",
                     *       "role": "editor",
                     *       "once": false,
                     *       "expiresAt": "2026-03-01T09:30:00.000Z",
                     *       "groupName": "Book club",
                     *       "createdBy": "ada",
                     *       "accepted": true
                     *     }
                     */
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93 */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    patchInvitation: {
        parameters: {
            query?: never;
            header?: {
                /** @description The `etag` that the change is based on: 412 if the resource has changed since. */
                "If-Match"?: string;
                /** @description `*`: 412 if the resource exists. */
                "If-None-Match"?: string;
            };
            path: {
                /** @example 3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93 */
                id: components["schemas"]["Id"];
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "accepted": true
                 *     }
                 */
                "application/json": components["schemas"]["InvitationPatch"];
                /**
                 * @example {
                 *       "accepted": true
                 *     }
                 */
                "application/merge-patch+json": components["schemas"]["InvitationPatch"];
            };
        };
        responses: {
            /** @description The resource after the change. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
                     *       "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *       "createdAt": "2026-03-01T09:30:00.000Z",
                     *       "updatedAt": "2026-03-01T09:30:00.000Z",
                     *       "group": "book-club",
                     *       "role": "editor",
                     *       "once": false,
                     *       "expiresAt": "2026-03-01T09:30:00.000Z",
                     *       "groupName": "Book club",
                     *       "createdBy": "ada",
                     *       "accepted": true
                     *     }
                     */
                    "application/json": components["schemas"]["Invitation"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `group-full`: The group has no room for another member. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `invitation-expired`: The invitation has expired. */
            410: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listInvitations: {
        parameters: {
            query: {
                /** @description The most items on a page. */
                limit?: number;
                /** @description The `next` of the page before, with the same filters and sort. */
                cursor?: string;
                /** @description Also count all matches. */
                total?: boolean;
                /**
                 * @description A group that you own.
                 * @example book-club
                 */
                group: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "id": "3f0c6a52-8d1e-4b7a-9c45-2e6f1d0b7a93",
                     *           "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *           "createdAt": "2026-03-01T09:30:00.000Z",
                     *           "updatedAt": "2026-03-01T09:30:00.000Z",
                     *           "group": "book-club",
                     *           "role": "editor",
                     *           "once": false,
                     *           "expiresAt": "2026-03-01T09:30:00.000Z",
                     *           "groupName": "Book club",
                     *           "createdBy": "ada",
                     *           "accepted": true
                     *         }
                     *       ],
                     *       "next": null
                     *     }
                     */
                    "application/json": components["schemas"]["InvitationPage"];
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    getMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description You. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "reader": "ada",
                     *       "name": "Ada Lovelace",
                     *       "admin": false
                     *     }
                     */
                    "application/json": components["schemas"]["Me"];
                };
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    deleteMe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is gone, or was never there. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `too-large`: The request is too large. */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unsupported-media-type`: That media type is not taken here. */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    listChanges: {
        parameters: {
            query?: {
                /** @description A cursor from this feed, or `now`. Without it, the feed starts with all that exists. */
                since?: string;
                /** @description The most items on a page. */
                limit?: number;
                /** @description `folder,reading` by default. A cursor goes with the types that it was made for. */
                types?: ("folder" | "reading" | "post" | "mark")[];
                /** @description Use this group's library, and not your own. */
                group?: components["schemas"]["Id"];
            };
            header?: {
                /** @description 412 unless this is the current tag. */
                "If-Match"?: string;
                /** @description A tag from an earlier answer: 304 if it still holds. */
                "If-None-Match"?: string;
                /** @description For a stream: the id of the last event. Wins over `since`. */
                "Last-Event-ID"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description A page. Or the stream. */
            200: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag?: string;
                    /** @description The next page, as `rel="next"`. */
                    Link?: string;
                    [name: string]: unknown;
                };
                content: {
                    /**
                     * @example {
                     *       "items": [
                     *         {
                     *           "type": "folder",
                     *           "id": "sci-fi",
                     *           "deleted": false,
                     *           "by": "ada",
                     *           "resource": {
                     *             "id": "sci-fi",
                     *             "etag": "\"u1Xq0c7Zk3N9aB2d\"",
                     *             "createdAt": "2026-03-01T09:30:00.000Z",
                     *             "updatedAt": "2026-03-01T09:30:00.000Z",
                     *             "name": "Sci-fi",
                     *             "parent": null,
                     *             "attributes": {},
                     *             "createdBy": "ada",
                     *             "updatedBy": "ada"
                     *           }
                     *         }
                     *       ],
                     *       "cursor": "WzE3NzIzNTc0MDAwMDAwMDAsNF0kT2xQp9Zr",
                     *       "more": false
                     *     }
                     */
                    "application/json": components["schemas"]["ChangePage"];
                    /**
                     * @example event: change
                     *     id: WzE3NzIzNTc0MDAwMDAwMDAsNF0kT2xQp9Zr
                     *     data: {"type":"folder","id":"sci-fi","deleted":false,"by":"ada","resource":{"id":"sci-fi","etag":"\"u1Xq0c7Zk3N9aB2d\"","createdAt":"2026-03-01T09:30:00.000Z","updatedAt":"2026-03-01T09:30:00.000Z","name":"Sci-fi","parent":null,"attributes":{},"createdBy":"ada","updatedBy":"ada"}}
                     */
                    "text/event-stream": string;
                };
            };
            /** @description What you have is still current. */
            304: {
                headers: {
                    /** @description The tag of this answer. */
                    ETag: string;
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description `invalid-request`: The request is not valid. */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unauthenticated`: A valid token is needed. */
            401: {
                headers: {
                    /** @description The Bearer challenge. */
                    "WWW-Authenticate": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `forbidden`: This is not allowed. */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-found`: There is no such resource. */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `not-acceptable`: No acceptable media type is on offer. */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `cursor-expired`: The cursor can no longer be used. */
            410: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `precondition-failed`: The resource is not in the expected state. */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `rate-limited`: Too many requests. */
            429: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `internal`: Something went wrong on the server. */
            500: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
            /** @description `unavailable`: The service is not available just now. */
            503: {
                headers: {
                    /** @description Seconds to wait before sending it again. */
                    "Retry-After": string;
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
