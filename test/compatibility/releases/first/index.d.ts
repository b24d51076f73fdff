export interface paths {
	"/folders/{id}": {
		parameters: {
			query?: never;
			header?: never;
			path?: never;
			cookie?: never;
		};
		get: operations["getFolder"];
		put: operations["putFolder"];
		post?: never;
		delete: operations["deleteFolder"];
		options?: never;
		head?: never;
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
		get: operations["listFolders"];
		put?: never;
		post?: never;
		delete?: never;
		options?: never;
		head?: never;
		patch: operations["patchFolders"];
		trace?: never;
	};
	"/readings/{id}": {
		parameters: {
			query?: never;
			header?: never;
			path?: never;
			cookie?: never;
		};
		get: operations["getReading"];
		put: operations["putReading"];
		post?: never;
		delete: operations["deleteReading"];
		options?: never;
		head?: never;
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
		get: operations["listReadings"];
		put?: never;
		post?: never;
		delete?: never;
		options?: never;
		head?: never;
		patch: operations["patchReadings"];
		trace?: never;
	};
	"/groups/{id}": {
		parameters: {
			query?: never;
			header?: never;
			path?: never;
			cookie?: never;
		};
		get: operations["getGroup"];
		put: operations["putGroup"];
		post?: never;
		delete: operations["deleteGroup"];
		options?: never;
		head?: never;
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
		get: operations["listGroups"];
		put?: never;
		post?: never;
		delete?: never;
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
		Id: string;
		Folder: {
			id: components["schemas"]["Id"];
			etag: string;
			createdAt: string;
			updatedAt: string;
			name: string;
			parent: components["schemas"]["Id"] | null;
		};
		ListedFolder: {
			id: components["schemas"]["Id"];
			etag: string;
			createdAt: string;
			updatedAt: string;
			name: string;
			parent: components["schemas"]["Id"] | null;
			readingCount: number;
		};
		FolderPage: {
			items: components["schemas"]["ListedFolder"][];
			next: string | null;
			total?: number;
		};
		FolderPut: {
			name: string;
			parent?: components["schemas"]["Id"] | null;
			readingCount?: number;
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		FolderPatch: {
			name?: string;
			parent?: components["schemas"]["Id"] | null;
			readingCount?: number;
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		FolderBatch: {
			put?: {
				name: string;
				parent?: components["schemas"]["Id"] | null;
				readingCount?: number;
				id: components["schemas"]["Id"];
				etag?: string;
				createdAt?: string;
				updatedAt?: string;
				ifMatch?: string;
			}[];
			patch?: {
				name?: string;
				parent?: components["schemas"]["Id"] | null;
				readingCount?: number;
				id: components["schemas"]["Id"];
				etag?: string;
				createdAt?: string;
				updatedAt?: string;
				ifMatch?: string;
			}[];
			delete?: {
				id: components["schemas"]["Id"];
				ifMatch?: string;
			}[];
		};
		FolderBatchResult: {
			items: components["schemas"]["Folder"][];
		};
		Reading: {
			id: components["schemas"]["Id"];
			etag: string;
			createdAt: string;
			updatedAt: string;
			kind: "book" | "discussion";
			title: string | null;
			authors: string[];
			isbn: string | null;
			url: string | null;
			notes: string | null;
			folders: components["schemas"]["Id"][];
		};
		ReadingPage: {
			items: components["schemas"]["Reading"][];
			next: string | null;
			total?: number;
		};
		ReadingPut: {
			kind?: "book" | "discussion";
			title?: string | null;
			authors?: string[];
			isbn?: string | null;
			url?: string | null;
			notes?: string | null;
			folders?: components["schemas"]["Id"][];
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		ReadingPatch: {
			kind?: ("book" | "discussion") | null;
			title?: string | null;
			authors?: string[] | null;
			isbn?: string | null;
			url?: string | null;
			notes?: string | null;
			folders?: components["schemas"]["Id"][] | {
				add?: components["schemas"]["Id"][];
				remove?: components["schemas"]["Id"][];
			} | null;
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		ReadingBatch: {
			put?: {
				kind?: "book" | "discussion";
				title?: string | null;
				authors?: string[];
				isbn?: string | null;
				url?: string | null;
				notes?: string | null;
				folders?: components["schemas"]["Id"][];
				id: components["schemas"]["Id"];
				etag?: string;
				createdAt?: string;
				updatedAt?: string;
				ifMatch?: string;
			}[];
			patch?: {
				kind?: ("book" | "discussion") | null;
				title?: string | null;
				authors?: string[] | null;
				isbn?: string | null;
				url?: string | null;
				notes?: string | null;
				folders?: components["schemas"]["Id"][] | {
					add?: components["schemas"]["Id"][];
					remove?: components["schemas"]["Id"][];
				} | null;
				id: components["schemas"]["Id"];
				etag?: string;
				createdAt?: string;
				updatedAt?: string;
				ifMatch?: string;
			}[];
			delete?: {
				id: components["schemas"]["Id"];
				ifMatch?: string;
			}[];
		};
		ReadingBatchResult: {
			items: components["schemas"]["Reading"][];
		};
		ImportReport: {
			format: "carrel" | "goodreads" | "librarything" | "zotero" | "storygraph" | "calibre" | "plain";
			created: number;
			updated: number;
			unchanged: number;
			foldersCreated: number;
			ignoredColumns: string[];
			warnings: {
				line: number;
				column: string | null;
				detail: string;
			}[];
		};
		Member: {
			reader: string;
			role: "owner" | "editor" | "viewer";
		};
		Group: {
			id: components["schemas"]["Id"];
			etag: string;
			createdAt: string;
			updatedAt: string;
			name: string;
			members: components["schemas"]["Member"][];
		};
		GroupPage: {
			items: components["schemas"]["Group"][];
			next: string | null;
			total?: number;
		};
		GroupPut: {
			name: string;
			members?: components["schemas"]["Member"][];
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		GroupPatch: {
			name?: string;
			members?: components["schemas"]["Member"][] | {
				add?: components["schemas"]["Member"][];
				remove?: string[];
			} | null;
			id?: components["schemas"]["Id"];
			etag?: string;
			createdAt?: string;
			updatedAt?: string;
		};
		Change: {
			type: "folder";
			id: components["schemas"]["Id"];
			deleted: boolean;
			resource: components["schemas"]["Folder"] | null;
		} | {
			type: "reading";
			id: components["schemas"]["Id"];
			deleted: boolean;
			resource: components["schemas"]["Reading"] | null;
		};
		ChangePage: {
			items: components["schemas"]["Change"][];
			cursor: string;
			more: boolean;
		};
		Fault: {
			pointer?: string;
			parameter?: string;
			detail: string;
		};
		Problem: {
			type: string;
			title: string;
			status: number;
			detail: string;
			code: "invalid-request" | "unauthenticated" | "forbidden" | "not-found" | "method-not-allowed" | "not-acceptable" | "name-taken" | "folder-cycle" | "folder-too-deep" | "folder-not-empty" | "last-owner" | "cursor-expired" | "precondition-failed" | "too-large" | "unsupported-media-type" | "unknown-folder" | "unreadable-file" | "rate-limited" | "internal" | "unavailable";
			requestId: string;
			errors?: components["schemas"]["Fault"][];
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Folder"];
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["FolderPut"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Folder"];
				};
			};
			201: {
				headers: {
					Location: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Folder"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
				recursive?: boolean;
				mergeInto?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			204: {
				headers: {
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["FolderPatch"];
				"application/merge-patch+json": components["schemas"]["FolderPatch"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Folder"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
				parent?: components["schemas"]["Id"][];
				root?: boolean;
				limit?: number;
				cursor?: string;
				total?: boolean;
			};
			header?: {
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path?: never;
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					Link?: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["FolderPage"];
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: never;
			path?: never;
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["FolderBatch"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["FolderBatchResult"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Reading"];
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["ReadingPut"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Reading"];
				};
			};
			201: {
				headers: {
					Location: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Reading"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			204: {
				headers: {
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
			};
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["ReadingPatch"];
				"application/merge-patch+json": components["schemas"]["ReadingPatch"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Reading"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
				folder?: components["schemas"]["Id"][];
				id?: components["schemas"]["Id"][];
				match?: "any" | "all";
				notFolder?: components["schemas"]["Id"][];
				recursive?: boolean;
				filed?: boolean;
				kind?: "book" | "discussion";
				q?: string;
				sort?: "-createdAt" | "createdAt" | "updatedAt" | "-updatedAt" | "title" | "-title";
				format?: "json" | "csv";
				limit?: number;
				cursor?: string;
				total?: boolean;
			};
			header?: {
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path?: never;
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					Link?: string;
					"Content-Disposition"?: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["ReadingPage"];
					"text/csv": string;
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
				dryRun?: boolean;
				dateOrder?: "mdy" | "dmy";
			};
			header?: never;
			path?: never;
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["ReadingBatch"];
				"text/csv": string;
				"text/tab-separated-values": string;
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["ReadingBatchResult"] | components["schemas"]["ImportReport"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			422: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Group"];
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["GroupPut"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Group"];
				};
			};
			201: {
				headers: {
					Location: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Group"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
			query?: never;
			header?: {
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			204: {
				headers: {
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				"If-Match"?: string;
				"If-None-Match"?: string;
			};
			path: {
				id: components["schemas"]["Id"];
			};
			cookie?: never;
		};
		requestBody: {
			content: {
				"application/json": components["schemas"]["GroupPatch"];
				"application/merge-patch+json": components["schemas"]["GroupPatch"];
			};
		};
		responses: {
			200: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["Group"];
				};
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			409: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			413: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			415: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				limit?: number;
				cursor?: string;
				total?: boolean;
			};
			header?: {
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path?: never;
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag: string;
					Link?: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["GroupPage"];
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
				group?: components["schemas"]["Id"];
				since?: string;
				limit?: number;
			};
			header?: {
				"Last-Event-ID"?: string;
				"If-None-Match"?: string;
				"If-Match"?: string;
			};
			path?: never;
			cookie?: never;
		};
		requestBody?: never;
		responses: {
			200: {
				headers: {
					ETag?: string;
					[name: string]: unknown;
				};
				content: {
					"application/json": components["schemas"]["ChangePage"];
					"text/event-stream": string;
				};
			};
			304: {
				headers: {
					ETag: string;
					[name: string]: unknown;
				};
				content?: never;
			};
			400: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			401: {
				headers: {
					"WWW-Authenticate": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			403: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			404: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			406: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			410: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			412: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			429: {
				headers: {
					"Retry-After": string;
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			500: {
				headers: {
					[name: string]: unknown;
				};
				content: {
					"application/problem+json": components["schemas"]["Problem"];
				};
			};
			503: {
				headers: {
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
