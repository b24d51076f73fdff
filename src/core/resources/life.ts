/** Tells a resource from any other that has had its id, or will have it. A restore goes on with the same life. */
export interface Life {
  /** The revision that first made it. 0 for a folder or a reading from before storage format 7. */
  madeIn: number;
  /** Tells apart those whose `madeIn` is 0. Alone it is not enough, since an import takes it from the file. */
  createdAt: number;
}

/** For two resources of one id, or what the history holds of them. */
export const isSameLife = <One extends Life>(one: One | undefined, other: Life): one is One =>
  one?.madeIn === other.madeIn && one.createdAt === other.createdAt;
